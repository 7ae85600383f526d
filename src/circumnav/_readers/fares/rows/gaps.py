"""The rows of a worksheet that have no fare: those still to be priced, and those with no flight."""

import re
from itertools import product

from circumnav._errors import counted, quoted
from circumnav._readers.fares.rows.endpoints import Endpoints
from circumnav._tables.cells import comparable
from circumnav._tables.table import Body, Table
from circumnav._tables.values.money import is_no_price

_NO_FLIGHT = re.compile(r"none|nil|no (direct )?flights?|(not |un)available|sold[-_ ]?out!?")


class Gaps:
    """The legs with no fare, as pairs of codes. It collects them as it drops their rows."""

    def __init__(self) -> None:
        self.waiting: set[tuple[str, str]] = set()
        self.absent: set[tuple[str, str]] = set()
        self.rows = 0
        self.remarks: list[str] = []

    def without_waiting(self, table: Table, body: Body, index: int, endpoints: Endpoints) -> Body:
        """Take out the rows to be priced. No filter may hide one, or it would be added again."""
        fares = body.columns[index]
        rows = fares.rows_where(lambda cell: is_no_price(cell) and not _says_no_flight(cell))
        waiting = body.take(rows)
        known = waiting.without(endpoints.unknown(waiting, refuse=False))
        self.waiting = _pairs(known, endpoints)
        if unclear := known.columns[index].rows_where(str.strip):
            first, cell = table.brief(known.lines[unclear[0]]), known.columns[index][unclear[0]]
            self.remarks.append(
                f"took the {quoted(cell)} of {first} for a leg that is still to be priced"
                f" ({counted(len(unclear), 'row')} in all); write none if there is no such flight"
            )
        self.rows += len(rows)
        return body.without(rows)

    def without_absent(self, body: Body, index: int, endpoints: Endpoints) -> Body:
        rows = body.columns[index].rows_where(_says_no_flight)
        self.absent = _pairs(body.take(rows), endpoints)
        self.rows += len(rows)
        return body.without(rows)


def _says_no_flight(cell: str) -> bool:
    return _NO_FLIGHT.fullmatch(comparable(cell[:100])) is not None


def _pairs(body: Body, endpoints: Endpoints) -> set[tuple[str, str]]:
    origins, destinations = endpoints.airports(body)
    ends = origins.beside(destinations).values if body else ()
    return {pair for start, end in ends for pair in product(start.codes, end.codes)}
