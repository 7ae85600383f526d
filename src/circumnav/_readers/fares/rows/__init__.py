"""One table's rows, as typed columns."""
