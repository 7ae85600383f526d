"""Read a table of flights, a column at a time."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from circumnav._columns import Ints
from circumnav._columns.column import Column
from circumnav._errors import listed, mismatch, note, quoted
from circumnav._messages import option
from circumnav._model.contents import Contents
from circumnav._model.trip import Background, Measure, Source
from circumnav._places.directory import Directory
from circumnav._places.roster import Roster
from circumnav._readers.builder import build_contents
from circumnav._readers.fares import doubts
from circumnav._readers.fares.endpoints import Endpoints
from circumnav._readers.fares.layout import DATE_ROLES, FLIGHTS
from circumnav._readers.fares.openflights import read_routes
from circumnav._readers.fares.skipping import Skipped
from circumnav._readers.fares.timings import offering_to_ignore_dates, with_schedule
from circumnav._tables.filters import Filter
from circumnav._tables.headers import Layout, column_named, column_option
from circumnav._tables.opening import open_table
from circumnav._tables.table import Body, Table
from circumnav._tables.values.moments import Order, has_time_of_day
from circumnav._tables.values.money import is_no_price
from circumnav._tables.values.prices import read_prices

_HEADINGS = {
    **dict.fromkeys(("east", "e", "eastbound", "eastward", "eastwards", "1", "+1"), 1),
    **dict.fromkeys(("west", "w", "westbound", "westward", "westwards", "-1", "\u22121"), -1),
}
# A `direction` column may mean the half of a return trip, which says nothing of the way round.
_NO_HEADING = re.compile(
    r"|(out|in|home)([ -]?(bound|ward|going|coming))?|return\w*|back|one.?way|depart\w*|onward"
)
_TIMES_OF = {"date": "time", "arrival": "arrival-time"}
_SPILLED_DECIMALS = re.compile(r"\d{3}\.\d+")


@dataclass(frozen=True, kw_only=True)
class Instructions:
    """How to read the table. `read_flights` describes these."""

    minimize: Measure | None
    two_way: bool
    columns: Any
    filters: Sequence[Filter]
    skip_unknown: bool
    ignore_dates: bool
    date_order: Order | None


def read_flight_table(source: Any, directory: Directory, how: Instructions) -> Contents[str]:
    layout = FLIGHTS.choosing(how.columns)
    table = open_table(source, layout)
    roles = _roles(table, layout, how.ignore_dates) if table.header else {}
    if how.minimize == "fare" and "fare" not in roles:
        raise mismatch(table.name, "no fares", "a fare column, or " + column_option("fare"))
    if table.header:
        return _read_rows(table, roles, layout, directory, how)
    if layout.chosen or how.filters:
        expected = "a header, for " + option("columns") + " and " + option("where")
        raise mismatch(table.name, "OpenFlights' routes", expected)
    return read_routes(table, directory, how.minimize or "distance", how.two_way)


def _roles(table: Table, layout: Layout, ignore_dates: bool) -> dict[str, int]:
    # Each role is sought only if it will be used, so that no other can stop the reading.
    found = (
        {} if layout.chosen.get("route") else layout.without(["route", *DATE_ROLES]).found(table)
    )
    has_route = "route" in layout.roles_named(table.header) and not {"from", "to"} <= found.keys()
    layout = layout.without(["from", "to"] if has_route else ["route"])
    roles = layout.without(DATE_ROLES).columns(table)
    if ignore_dates:
        return roles
    with offering_to_ignore_dates():
        if "date" in layout.without(DATE_ROLES[1:]).found(table):
            found = layout.without(_TIMES_OF.values()).found(table)
            timed = [
                r
                for r in _TIMES_OF
                if r in found and any(map(has_time_of_day, table.sample(found[r])))
            ]
            needless = [_TIMES_OF[role] for role in timed if _TIMES_OF[role] not in layout.chosen]
            return layout.without(needless).columns(table)
        if chosen := [role for role in DATE_ROLES if layout.chosen.get(role)]:
            expected = column_option("date") + " too"
            raise mismatch(table.where(), f"a column for {chosen[0]} alone", expected)
    return roles


def _read_rows(
    table: Table, roles: dict[str, int], layout: Layout, directory: Directory, how: Instructions
) -> Contents[str]:
    filters = [(column_named(table, one.header), one) for one in how.filters]
    used = {*roles.values(), *(index for index, _ in filters)}
    unused = [
        index for index, name in enumerate(table.header) if name.strip() and index not in used
    ]
    doubtful = doubts.doubtful_columns(table, unused)
    body = table.body({*used, *doubtful}, roles.get("fare"))
    if not body:
        raise mismatch(table.where(), "only a header", "flights below it")

    skipped = Skipped(table, len(body))
    body = _filtered(table, body, filters)
    if "fare" in roles:
        body = skipped.drop(
            body, body.columns[roles["fare"]].rows_where(is_no_price), "with no price"
        )
    endpoints = Endpoints(table, roles, directory)
    body = skipped.drop(body, endpoints.totals(body), "of totals")
    unknown = endpoints.unknown(body, refuse=not how.skip_unknown)
    body = skipped.drop(body, unknown, "with an unknown airport")
    body = skipped.drop(body, endpoints.going_nowhere(body), "to the same airport")
    skipped.finish(body)

    directions = _directions(table, body, roles)
    if directions is None and "direction" in roles:
        unused = sorted([*unused, roles.pop("direction")])
    fares = (
        read_prices(table, body, roles["fare"], roles.get("currency")) if "fare" in roles else None
    )
    headers = [cell.strip() for cell in table.header]
    source = Source(
        name=table.name,
        columns={role: headers[index] for role, index in roles.items()},
        unused=tuple(headers[index] for index in unused),
        rows=skipped.of_rows,
        skipped=skipped.of_rows - len(body),
        row_name=table.brief(0).split()[0],
    )
    roster = Roster(directory)
    contents = build_contents(
        roster,
        *endpoints.numbered(body, roster),
        measure=how.minimize or ("fare" if fares else "distance"),
        no_shorter_way=lambda row, found: mismatch(
            table.where(body.lines[row]), found, "a direction, east or west"
        ),
        directions=directions,
        fares=fares,
        one_way=not how.two_way,
        airlines=_airlines(table, body, roles),
        positions=body.positions,
        lines=body.lines,
        background=Background(source=source, readings=endpoints.readings()),
    )
    if "date" in roles:
        with offering_to_ignore_dates():
            contents = with_schedule(contents, roster, table, body, roles, how.date_order)

    remarks = [*doubts.hidden_rows(table, body), *_unsought(table, roles, unused, layout, how)]
    if "fare" in layout.chosen:  # Then the user has said which fares are one-way.
        doubtful = {index: kind for index, kind in doubtful.items() if not kind.is_of_returns}
    for remark in (*remarks, *doubts.changed_meanings(table, body, doubtful)):
        note(f"{table.name}: " + remark)
    return contents


def _filtered(table: Table, body: Body, filters: Sequence[tuple[int, Filter]]) -> Body:
    for index, one in filters:
        column = body.columns[index]
        body = body.take(column.rows_where(one.keeps))
        if not body:
            values = listed([quoted(cell.strip()) for cell in column.values], 8)
            raise mismatch(f"{table.name}, " + one.as_option(), f"only {values}", "a row to keep")
    return body


def _directions(table: Table, body: Body, roles: Mapping[str, int]) -> Ints | None:
    if "direction" not in roles:
        return None
    column = body.columns[roles["direction"]].map(lambda cell: cell.strip().lower())
    if bad := column.rows_where(lambda way: not (way in _HEADINGS or _NO_HEADING.fullmatch(way))):
        row, leaving_out = bad[0], column_option("direction", "")
        expected = "east, west or an empty cell; " + leaving_out + " leaves the column out"
        raise mismatch(
            table.where(body.lines[row]), f"the direction {quoted(column[row])}", expected
        )
    headings = [_HEADINGS.get(way, 0) for way in column.values]
    return column.spread(headings) if any(headings) else None


def _airlines(table: Table, body: Body, roles: Mapping[str, int]) -> Column[str | None] | None:
    if "airline" not in roles:
        return None
    column = body.columns[roles["airline"]].map(str.strip)
    if bad := column.rows_where(_SPILLED_DECIMALS.fullmatch):
        row = bad[0]
        expected = "an airline; put quotes around a fare with a comma"
        raise mismatch(table.where(body.lines[row]), quoted(column[row]), expected)
    return column.map(lambda name: name or None) if any(column.values) else None


def _unsought(
    table: Table, roles: Mapping[str, int], unused: Sequence[int], layout: Layout, how: Instructions
) -> Iterator[str]:
    """Notes on columns that may be the fare or the date, unless the user has settled that."""
    if "fare" in roles and "fare" not in layout.chosen:
        yield from doubts.unused_taxes(table, roles["fare"], unused)
    elif "fare" not in layout.chosen and how.minimize is None:
        yield from doubts.unused_amounts(table, unused)
    if not ("date" in roles or "date" in layout.chosen or how.ignore_dates):
        yield from doubts.unused_dates(table, unused)
