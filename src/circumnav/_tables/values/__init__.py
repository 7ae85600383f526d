"""A column of cells as money, dates or times."""
