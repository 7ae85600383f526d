"""A CSV, a workbook or a DataFrame as typed columns. Nothing here knows of flights."""
