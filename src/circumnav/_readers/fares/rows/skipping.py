"""Drop the rows that are not flights, and count them in one note."""

from collections.abc import Callable, Collection
from typing import TypeVar

from circumnav._errors import InputError, listed, message_of
from circumnav._messages import as_advice, cure, option
from circumnav._tables.table import BadRowsError, Body, Table

NO_PRICE, BAD_CELL = "with no price", "with a bad cell"
_MOST_LINES = 50

Result = TypeVar("Result")


def with_advice_to_skip(fault: str) -> str:
    return fault + as_advice("; " + option("skip_bad", True) + " drops such rows")


def are_few(rows: Collection[int], body: Body) -> bool:
    """Whether dropping them is a likely cure."""
    return 2 * len(rows) <= len(body)


class Skipped:
    def __init__(self, table: Table, of_rows: int, what: str = "rows") -> None:
        self._table, self.of_rows, self._what = table, of_rows, what
        self.causes: dict[str, int] = {}
        self._bad_lines: list[int] = []

    def count(self, rows: int, cause: str) -> None:
        if rows:
            self.causes[cause] = self.causes.get(cause, 0) + rows

    def drop(self, body: Body, rows: Collection[int], cause: str) -> Body:
        self.count(len(rows), cause)
        return body.without(rows)

    def drop_bad(self, body: Body, rows: Collection[int]) -> Body:
        self._bad_lines += map(body.lines.__getitem__, rows)
        return self.drop(body, rows, BAD_CELL)

    def sift(
        self,
        body: Body,
        read: Callable[[Body], Result],
        skip_bad: bool,
        cure_for: Callable[[str], str] = lambda header: "",
    ) -> tuple[Body, Result]:
        """Read the body, and again without the bad rows each time that it meets some.

        If most rows are bad, the fault is a column's, and `cure_for` gives the cure for that.
        """
        while True:
            try:
                return body, read(body)
            except BadRowsError as error:
                if not skip_bad:
                    fault = with_advice_to_skip(message_of(error))
                    if are_few(error.rows, body):
                        raise InputError(fault + cure(skip_bad=True)) from None
                    raise InputError(fault + cure_for(error.header)) from None
                body = self.drop_bad(body, error.rows)

    def remarks(self) -> list[str]:
        """One, if any row was dropped."""
        if not self.causes:
            return []
        lines = listed([*map(self._table.brief, sorted(self._bad_lines))], _MOST_LINES)
        causes = ", ".join(
            f"{count} {cause}" + (f" ({lines})" if cause == BAD_CELL else "")
            for cause, count in self.causes.items()
        )
        return [f"skipped {sum(self.causes.values())} of {self.of_rows} {self._what}: {causes}"]
