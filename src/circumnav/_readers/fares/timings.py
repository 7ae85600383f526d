"""The dates and times of a table's rows, as a schedule."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace

from circumnav._columns.column import Column, constant
from circumnav._errors import InputError, counted, message_of, mismatch, note
from circumnav._globe.clocks import Written
from circumnav._globe.schedule import build_schedule
from circumnav._messages import option
from circumnav._model.contents import Contents
from circumnav._places.directory import with_zone
from circumnav._places.roster import Roster
from circumnav._readers.fares.layout import DATE_ROLES
from circumnav._tables.table import Body, Table
from circumnav._tables.values.dates import read_dates
from circumnav._tables.values.moments import Order


@contextmanager
def offering_to_ignore_dates() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        advice = " (or plan without dates: " + option("ignore_dates", True) + ")"
        raise InputError(message_of(error) + advice) from None


def with_schedule(
    contents: Contents[str],
    roster: Roster,
    table: Table,
    body: Body,
    roles: Mapping[str, int],
    order: Order | None,
) -> Contents[str]:
    indices = {role: roles[role] for role in DATE_ROLES if role in roles}
    read = read_dates(table, body, set(indices.values()), order)
    date, time, arrival, arrival_time = (
        read[indices[role]] if role in indices else constant(Written(), len(body))
        for role in DATE_ROLES
    )
    departs, arrives = _joined(table, body, date, time), _joined(table, body, arrival, arrival_time)
    if bad := departs.rows_where(lambda written: written.days_later is not None):
        expected = "that only after a time of arrival"
        raise mismatch(table.where(body.lines[bad[0]]), "a count of days in a departure", expected)
    if not any(written.date for written in departs.values):
        return contents
    if not contents.one_way:
        fault = option("two_way", True) + " cannot fly a dated flight backwards"
        raise InputError(f"{table.name}: " + fault)

    places = [with_zone(airport) for airport in roster.airports]
    ends = contents.graph.origins, contents.graph.destinations
    schedule = build_schedule(
        len(places), *ends, places, departs, arrives, lambda row: table.where(body.lines[row])
    )
    if schedule.daily:
        rows, first = counted(len(schedule.daily), "row"), body.lines[min(schedule.daily)]
        note(
            f"{table.name}: {rows} with no date can be taken on any day, from {table.brief(first)}"
        )
    return replace(contents, schedule=schedule)


def _joined(
    table: Table, body: Body, dates: Column[Written], times: Column[Written]
) -> Column[Written]:
    if not any(written != Written() for written in times.values):
        return dates
    both = dates.beside(times)
    if bad := both.rows_where(lambda pair: _disagree(*pair)):
        raise mismatch(
            table.where(body.lines[bad[0]]), "two dates or times that differ", "one of each"
        )
    return both.map(
        lambda pair: Written._make(b if a is None else a for a, b in zip(*pair, strict=True))
    )


def _disagree(first: Written, second: Written) -> bool:
    return any(None not in (a, b) and a != b for a, b in zip(first, second, strict=True))
