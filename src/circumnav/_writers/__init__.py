"""Writers turn trips into text and maps."""
