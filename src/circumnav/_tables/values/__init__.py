"""A column of cells as money, dates, times or durations."""
