"""Read one table's rows, a column at a time."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from circumnav._columns.column import Column, constant
from circumnav._errors import (
    InputError,
    add_to_message,
    counted,
    listed,
    mismatch,
    not_used,
    quoted,
)
from circumnav._messages import cure, option
from circumnav._model.trip import Reading, Source
from circumnav._places.directory import Directory
from circumnav._readers.fares.columns.roles import (
    offering_to_ignore_dates,
    roles_by_cells,
    roles_by_header,
)
from circumnav._readers.fares.doubts.notes import MAX_COLUMNS_JUDGED, doubts_about
from circumnav._readers.fares.doubts.unused import Context
from circumnav._readers.fares.instructions import Instructions
from circumnav._readers.fares.rows import paths
from circumnav._readers.fares.rows.airlines import airline_in, codes_by_name, flight_numbers
from circumnav._readers.fares.rows.endpoints import Endpoints
from circumnav._readers.fares.rows.fare_rows import FareRows, geography_of
from circumnav._readers.fares.rows.gaps import Gaps
from circumnav._readers.fares.rows.skipping import NO_PRICE, Skipped
from circumnav._readers.fares.rows.timings import read_timings
from circumnav._readers.fares.sources.settling import FareFile
from circumnav._tables.headers import column_named, column_option
from circumnav._tables.table import BadRowsError, Body
from circumnav._tables.values.moments import has_date
from circumnav._tables.values.money import is_amount, is_no_price
from circumnav._tables.values.prices import read_prices

_HEADINGS = {
    **dict.fromkeys(("east", "e", "eastbound", "eastward", "eastwards", "1", "+1"), 1),
    **dict.fromkeys(("west", "w", "westbound", "westward", "westwards", "-1", "\u22121"), -1),
}
# A `direction` column may mean the half of a return trip, which says nothing of the way round.
_NO_HEADING = re.compile(
    r"|(out|in|home)([ -]?(bound|ward|going|coming))?|return\w*|back|one.?way|depart\w*|onward"
)
_SPILLED_DECIMALS = re.compile(r"\d{3}\.\d+")


class Read(NamedTuple):
    rows: FareRows | None  # None if no row is left.
    source: Source
    readings: tuple[Reading, ...]
    remarks: list[str]  # For notes, which begin with the file's name.
    # Why no row is left, if that is an error where there is no other table.
    emptiness: InputError | None = None
    gaps: Gaps | None = None  # Of a worksheet.


class TableReader:
    def __init__(
        self, file: FareFile, directory: Directory, how: Instructions, is_dated: bool
    ) -> None:
        self._file, self._table, self._how, self._is_dated = file, file.table, how, is_dated
        self._roles = roles_by_header(file.table, file.layout, is_dated)
        self._filters = [(column_named(file.table, one.header), one) for one in file.filters]
        self._via = [self._roles["via"]] if "via" in self._roles else []
        self._endpoints = Endpoints(file.table, self._roles, directory)
        self._skipped = Skipped(file.table, file.returns)
        self._emptiness: InputError | None = None
        self._gaps = Gaps() if file.is_worksheet else None
        self._lacks_years = False

    def read(self) -> Read:
        table, skipped = self._table, self._skipped
        wanted = {*self._used(), *self._unused()[:MAX_COLUMNS_JUDGED]}
        body = table.unchecked_body(sorted(wanted), self._roles.get("fare"))
        skipped.of_rows += len(body)
        skipped.count(self._file.returns, "for a return or several legs")
        if not skipped.of_rows:
            self._emptiness = mismatch(table.where(), "only a header", "flights below it")

        body = self._flights_in(body)
        self._roles = roles_by_cells(table, body, self._file.layout, self._roles)
        body, rows = skipped.sift(body, self._typed, self._how.skip_bad, self._cure_for)
        remarks = skipped.remarks()
        if rows:
            if not any(rows.headings.values):
                self._roles.pop("direction", None)
            remarks += self._remarks_on(body, rows)
        elif skipped.causes:
            self._emptiness = self._emptiness or self._nothing_left(remarks[0])
        readings = self._endpoints.readings(body)
        if self._gaps is None:
            return Read(rows, self._source(body), readings, remarks, self._emptiness)
        return Read(
            rows, self._source(body), readings, remarks + self._gaps.remarks, gaps=self._gaps
        )

    def _used(self) -> set[int]:
        return {*self._roles.values(), *self._via, *(index for index, _ in self._filters)}

    def _unused(self) -> list[int]:
        used = self._used() | self._file.layout.spent
        return [index for index in range(len(self._table.header)) if index not in used]

    def _header(self, role: str) -> str:
        return self._table.header[self._roles[role]]

    def _cure_for(self, header: str) -> str:
        """For a column that cannot be read: to do without it."""
        roles = [role for role in self._roles if self._header(role) == header]
        if "date" in roles:
            return cure(ignore_dates=True)
        return cure(columns=dict.fromkeys(roles, "")) if roles else ""

    def _flights_in(self, body: Body) -> Body:
        """Without the rows that are not wanted, or are no flights between known airports."""
        skipped, endpoints, how = self._skipped, self._endpoints, self._how
        body, _ = skipped.sift(body, self._table.check_widths, how.skip_bad)
        if self._gaps is not None:
            body = self._gaps.without_waiting(self._table, body, self._roles["fare"], endpoints)
        body = self._filtered(body)
        if "fare" in self._roles and self._gaps is None:
            unpriced = body.columns[self._roles["fare"]].rows_where(is_no_price)
            body = skipped.drop(body, unpriced, NO_PRICE)
        body = skipped.drop(body, endpoints.totals(body), "of totals")
        may_drop = how.skip_unknown or how.skip_bad
        body = self._without_unknown(body, endpoints.unknown(body, refuse=not may_drop))
        body = skipped.drop(body, endpoints.going_nowhere(body), "to the same airport")
        if self._gaps is not None:
            body = self._gaps.without_absent(body, self._roles["fare"], endpoints)

        if "via" not in self._file.layout.chosen:
            free = [index for index in body.columns if index not in self._roles.values()]
            self._via = paths.via_columns(self._table, body, free, endpoints)
            self._roles |= {"via": self._via[0]} if self._via else {}
        connections = paths.connections_of(body, self._via, self._roles.get("airline"), endpoints)
        rows = connections.rows_where(lambda one: one.unknown)
        if rows and not may_drop:
            codes = ((code, row) for row in rows for code in connections[row].unknown)
            raise endpoints.refusal(body, codes)
        return self._without_unknown(body, set(rows))

    def _without_unknown(self, body: Body, rows: set[int]) -> Body:
        if self._how.skip_unknown:
            return self._skipped.drop(body, rows, "with an unknown airport")
        return self._skipped.drop_bad(body, rows)

    def _filtered(self, body: Body) -> Body:
        for index, one in self._filters:
            column = body.columns[index]
            body = body.take(column.rows_where(one.keeps))
            if column and not body:
                values = listed([quoted(cell.strip()) for cell in column.values], 8)
                where = f"{self._table.name}, " + one.as_option()
                self._emptiness = mismatch(where, f"only {values}", "a row to keep")
        return body

    def _typed(self, body: Body) -> FareRows | None:
        """Raises BadRowsError. The prices come last, since reading them makes notes."""
        if not body:
            return None
        table, roles, endpoints = self._table, self._roles, self._endpoints
        origins, destinations = endpoints.airports(body)
        written = paths.connections_of(body, self._via, roles.get("airline"), endpoints)
        connections = paths.without_ends(body, written, endpoints)
        paths.check_lengths(table, body, connections)
        headings, airlines = self._headings(body), self._airlines(body)
        numbers = flight_numbers(table, body, body.columns) if "airline" in roles else None
        timings = schedule = prices = None
        if self._is_dated:
            geography = geography_of(origins, destinations, connections)
            with offering_to_ignore_dates(), self._naming_unused(has_date):
                timings, schedule, self._lacks_years = read_timings(
                    table, body, roles, geography, self._how
                )
        if "fare" in roles:
            converts = self._how.currency is not None
            with self._naming_unused(is_amount):
                prices = read_prices(table, body, roles["fare"], roles.get("currency"), converts)
        return FareRows(
            origins=origins,
            destinations=destinations,
            connections=connections,
            headings=headings,
            airlines=airlines,
            airline_codes={} if numbers is None else codes_by_name(airlines, body.columns[numbers]),
            prices=prices,
            timings=timings,
            schedule=schedule,
            lines=body.lines,
            positions=body.positions,
            cells={name: body.columns[i].kept() for name, i in table.names_in(body).items()},
        )

    @contextmanager
    def _naming_unused(self, holds: Callable[[str], bool]) -> Iterator[None]:
        """If a whole column is at fault, name the unused columns that might replace it."""
        try:
            yield
        except InputError as error:
            table = self._table
            if not isinstance(error, BadRowsError):
                headers = [table.header[i] for i in self._unused() if table.mostly(holds, i)]
                add_to_message(error, not_used(headers, most=12))
            raise

    def _headings(self, body: Body) -> Column[int]:
        if "direction" not in self._roles:
            return constant(0, len(body))
        column = body.columns[self._roles["direction"]].map(lambda cell: cell.strip().lower())
        if bad := column.rows_where(
            lambda way: not (way in _HEADINGS or _NO_HEADING.fullmatch(way))
        ):
            leaving_out = column_option("direction", "")
            expected = "east, west or an empty cell; " + leaving_out + " leaves the column out"
            found, header = f"the direction {quoted(column[bad[0]])}", self._header("direction")
            raise self._table.bad_rows(body, bad, found, expected, header)
        return column.map(lambda way: _HEADINGS.get(way, 0))

    def _airlines(self, body: Body) -> Column[str | None]:
        if "airline" not in self._roles:
            return constant(None, len(body))
        column = body.columns[self._roles["airline"]].map(airline_in)
        if bad := column.rows_where(_SPILLED_DECIMALS.fullmatch):
            expected = "an airline; put quotes around a fare with a comma"
            raise self._table.bad_rows(body, bad, quoted(column[bad[0]]), expected)
        return column.map(lambda name: name or None)

    def _remarks_on(self, body: Body, rows: FareRows) -> Iterator[str]:
        table, file = self._table, self._file
        if hidden := body.rows_at(table.sheet.hidden_lines):
            first = table.brief(body.lines[hidden[0]])
            yield (
                f"read {counted(len(hidden), 'hidden row')} too, from {first};"
                " a workbook's filter is not applied, so choose rows with " + option("where")
            )
        context = Context(
            table=table,
            body=body,
            rows=rows,
            roles=self._roles,
            chosen=file.layout.chosen,
            how=self._how,
            connections_in=self._endpoints.connections,
        )
        yield from doubts_about(context, self._unused())

    def _nothing_left(self, skipping: str) -> InputError | None:
        fault = f"{self._table.name}: {skipping}; no flight is left"
        if NO_PRICE in self._skipped.causes:
            return InputError(fault + ", and " + column_option("fare", "") + " plans without fares")
        return InputError(fault) if self._file.returns else None

    def _source(self, body: Body) -> Source:
        headers = [cell.strip() for cell in self._table.header]
        return Source(
            name=self._table.name,
            columns={role: headers[index] for role, index in self._roles.items()},
            unused=tuple(headers[index] for index in self._unused() if headers[index]),
            rows=self._skipped.of_rows,
            skipped=self._skipped.of_rows - len(body) - (self._gaps.rows if self._gaps else 0),
            row_name=self._table.brief(0).split()[0],
            path=self._file.path,
            headers=tuple(self._table.names_in(body)),
            lacks_years=self._lacks_years,
            legs=self._table.legs,
        )
