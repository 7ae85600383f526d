"""Each kind of file, or a DataFrame, as rows of cells."""
