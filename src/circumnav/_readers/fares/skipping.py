"""Drop the rows that are not flights, and count them in one note."""

from collections.abc import Collection

from circumnav._errors import InputError, note
from circumnav._tables.headers import column_option
from circumnav._tables.table import Body, Table


class Skipped:
    def __init__(self, table: Table, of_rows: int, what: str = "rows") -> None:
        self._table, self.of_rows, self._what = table, of_rows, what
        self._causes: dict[str, int] = {}

    def count(self, rows: int, cause: str) -> None:
        if rows:
            self._causes[cause] = rows

    def drop(self, body: Body, rows: Collection[int], cause: str) -> Body:
        self.count(len(rows), cause)
        return body.without(rows)

    def finish(self, body: Body) -> None:
        if not self._causes:
            return
        causes = ", ".join(f"{count} {cause}" for cause, count in self._causes.items())
        total = sum(self._causes.values())
        message = f"{self._table.name}: skipped {total} of {self.of_rows} {self._what}: {causes}"
        if not body and "with no price" in self._causes:
            advice = column_option("fare", "") + " plans without fares"
            raise InputError(f"{message}; no flight is left, and " + advice)
        note(message)
