"""What the page shows, as JSON that is already in words. The page's scripts only lay it out."""
