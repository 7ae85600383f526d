"""The dates, times and durations of a table's rows."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from circumnav._columns import Ints
from circumnav._columns.column import Column, constant
from circumnav._columns.loops import filled
from circumnav._errors import counted, mismatch, note, quoted
from circumnav._globe import clocks
from circumnav._globe.clocks import DAY, UNKNOWN
from circumnav._globe.landings import quickest_minutes, too_short
from circumnav._globe.schedule import Schedule, Timings, build_schedule, fault_of
from circumnav._messages import cure, option
from circumnav._readers.fares.columns.layout import MOMENT_ROLES, english_words
from circumnav._readers.fares.columns.roles import DAYS_LATER
from circumnav._readers.fares.instructions import Instructions
from circumnav._readers.fares.rows.skipping import with_advice_to_skip
from circumnav._tables.table import Body, Table
from circumnav._tables.values.dates import Dates, Headed, read_dates, shown_day
from circumnav._tables.values.durations import MINUTES_IN, bare_number, read_duration, unit_named
from circumnav._tables.values.moments import Clock, Day, Yearless
from circumnav._tables.values.money import is_no_price

_YEAR = 365
_BETWEEN_ENDS = r"\||[\u2013\u2014\u2192]|\s-\s|(?<=[\dMm])-(?=\d\d?:\d\d)"
MAX_DURATION_DAYS = 60
_MOST_ROWS_JUDGED = 1000


class Geography(NamedTuple):
    """The last three columns of `Timings`."""

    metres: Ints
    origin_zones: Ints
    destination_zones: Ints


def read_timings(
    table: Table, body: Body, roles: Mapping[str, int], where: Geography, how: Instructions
) -> tuple[Timings, Schedule, bool]:
    """The times, their schedule, and whether any date of departure had no year."""
    written = {role: _cells_for(role, table, body, roles) for role in MOMENT_ROLES if role in roles}
    columns = read_dates(table, body, written, how.date_order)
    for role, dates in columns.items():
        if _is_always_midnight(dates.clocks, has_durations="duration" in roles and "arr" in role):
            header = quoted(written[role].header.strip())
            note(f"{table.name}: {header} is always midnight, so it was taken to give no times")
            columns[role] = dates._replace(clocks=constant(Clock(), len(body)))
    departs = _joined(table, body, columns.get("date"), columns.get("time"))
    arrives = _joined(table, body, columns.get("arrival"), columns.get("arrival-time"))
    if "days-later" in roles:
        later = _days_later(table, body, body.columns[roles["days-later"]])
        arrives = _joined(table, body, arrives, later)

    depart_days = _departure_days(table, body, departs.days, how.first_day)
    arrive_days = _arrival_days(table, body, arrives.days, depart_days)
    is_whole = UNKNOWN not in arrive_days.values and all(
        clock.minutes != UNKNOWN for clock in arrives.clocks.values
    )
    durations: Ints = filled(UNKNOWN, len(body))
    if "duration" in roles and not is_whole:
        # A column that nobody asked for must not stop the reading.
        is_strict = how.skip_bad or "duration" in how.columns
        durations = read_durations(table, body, roles["duration"], where.metres, is_strict)
    timings = Timings(
        depart_days.spread(depart_days.values),
        departs.clocks.spread(map(_minutes_from_its_date, departs.clocks.values)),
        departs.clocks.spread(clock.offset for clock in departs.clocks.values),
        arrive_days.spread(arrive_days.values),
        arrives.clocks.spread(clock.minutes for clock in arrives.clocks.values),
        arrives.clocks.spread(clock.offset for clock in arrives.clocks.values),
        arrives.clocks.spread(clock.days_later for clock in arrives.clocks.values),
        durations,
        *where,
    )
    if bad := departs.clocks.rows_where(_counts_back_or_alone):
        expected = "that only after a time of arrival"
        raise table.bad_rows(body, bad, "a count of days in a departure", expected)
    schedule = build_schedule(timings)
    if bad := schedule.impossible():
        arrival = next((written[role].header for role in written if "arrival" in role), "")
        raise table.bad_rows(body, bad, *fault_of(schedule, timings, bad[0]), arrival)
    return timings, schedule, any(isinstance(day, Yearless) for day in departs.days.values)


def _is_always_midnight(column: Column[Clock], has_durations: bool) -> bool:
    """As a program writes a time that it does not know. A single flight may really leave then."""
    times = {clock.minutes for clock in column.values} - {UNKNOWN}
    return times == {0} and (len(column) > 1 or has_durations)


def _cells_for(role: str, table: Table, body: Body, roles: Mapping[str, int]) -> Headed:
    """Each with one time, and with its `am` or `pm` if that has a column of its own."""
    index, is_arrival = roles[role], role.startswith("arrival")
    cells = body.columns[index]
    half, time = ("arrival-am-pm", "arrival-time") if is_arrival else ("am-pm", "time")
    # A cell may have a time for each segment, or be both ends, as in `21:00 - 18:00+1`.
    others = ("date", "time") if is_arrival else ("arrival", "arrival-time")
    is_both_ends = index in map(roles.get, others)
    if is_both_ends or any("|" in cell for cell in cells.values):
        separator = _BETWEEN_ENDS if is_both_ends else r"\|"
        cells = cells.map(lambda cell: re.split(separator, cell)[-1 if is_arrival else 0])
    if half in roles and (role == time or time not in roles):
        pairs = cells.beside(body.columns[roles[half]])
        cells = pairs.map(lambda pair: " ".join(pair) if pair[0].strip() else "")
    return Headed(table.header[index], cells)


def _days_later(table: Table, body: Body, column: Column[str]) -> Dates:
    def days(cell: str) -> int | None:
        if match := DAYS_LATER.fullmatch(cell.strip()):
            return int(match[1])
        return UNKNOWN if is_no_price(cell) else None

    counts = column.map(days)
    if bad := counts.rows_where(lambda count: count is None):
        raise table.bad_rows(body, bad, quoted(column[bad[0]]), "a count of days such as +1")
    later = counts.map(lambda count: Clock(days_later=UNKNOWN if count is None else count))
    return Dates(constant(UNKNOWN, len(body)), later)


def _joined(table: Table, body: Body, first: Dates | None, second: Dates | None) -> Dates:
    """Merge two columns that tell of one moment, such as a date and a time."""
    if first is None or second is None:
        return first or second or Dates(constant(UNKNOWN, len(body)), constant(Clock(), len(body)))
    days, times = first.days.beside(second.days), first.clocks.beside(second.clocks)
    bad = days.rows_where(lambda pair: _days_differ(*pair))
    bad = bad or times.rows_where(
        lambda pair: any(UNKNOWN not in (a, b) and a != b for a, b in zip(*pair, strict=True))
    )
    if bad:
        raise table.bad_rows(body, bad, "two dates or times that differ", "one of each")
    return Dates(
        days.map(lambda pair: max(pair, key=_fullness)),
        times.map(lambda pair: Clock._make(map(max, *pair))),  # UNKNOWN is the least.
    )


def _fullness(day: Day) -> int:
    """How much of a date is known: nothing, all but its year, or all."""
    if day == UNKNOWN:
        return 0
    return 1 if isinstance(day, Yearless) else 2


def _days_differ(one: Day, other: Day) -> bool:
    less, more = sorted((one, other), key=_fullness)
    if isinstance(less, Yearless):
        return less[:2] != more[:2] if isinstance(more, Yearless) else not less.is_on(more)
    return less not in (UNKNOWN, more)


def _departure_days(
    table: Table, body: Body, days: Column[Day], first_day: int | None
) -> Column[int]:
    if first_day is None and (rows := days.rows_where(lambda day: isinstance(day, Yearless))):
        expected = "a date with its year, or " + option("depart", "DATE") + " to count from"
        expected += cure(depart=f"{shown_day(clocks.today())}..")
        raise mismatch(table.where(body.lines[rows[0]]), quoted(shown_day(days[rows[0]])), expected)
    return _with_years(table, body, days.map(lambda day: (day, first_day or UNKNOWN)))


def _arrival_days(
    table: Table, body: Body, days: Column[Day], departures: Column[int]
) -> Column[int]:
    if not any(isinstance(day, Yearless) for day in days.values):
        return _with_years(table, body, days.map(lambda day: (day, UNKNOWN)))
    # The nearest such date, so that one before its departure is seen to be wrong.
    earliest = departures.map(lambda day: max(UNKNOWN, day - _YEAR // 2))
    return _with_years(table, body, days.beside(earliest))


def _with_years(table: Table, body: Body, column: Column[tuple[Day, int]]) -> Column[int]:
    """Each row has a date, and the first day that it may mean if it has no year."""

    def whole(day: Day, first: int) -> int:
        if not isinstance(day, Yearless):
            return day
        if first == UNKNOWN:
            return UNKNOWN
        # Its weekday may show that a flight has left before that day.
        coming, past = day.first_from(first), day.first_from(first - _YEAR)
        return past if day.is_on(past) and not day.is_on(coming) else coming

    days = column.map(lambda pair: whole(*pair))
    misfits = column.rows_where(lambda p: isinstance(p[0], Yearless) and not p[0].is_on(whole(*p)))
    if misfits:
        written, meant = quoted(shown_day(column[misfits[0]][0])), days[misfits[0]]
        if meant == UNKNOWN:
            raise table.bad_rows(body, misfits, written, "a date of departure, to give its year")
        expected = f"the weekday of {shown_day(meant)}; its year follows from " + option("depart")
        raise table.bad_rows(body, misfits, f"{written} on another weekday", expected)
    return days


def _minutes_from_its_date(clock: Clock) -> int:
    """A departure at 00:30+1 is one at 24:30."""
    return clock.minutes + DAY * max(0, clock.days_later)


def _counts_back_or_alone(clock: Clock) -> bool:
    return clock.days_later != UNKNOWN and (clock.days_later < 0 or clock.minutes == UNKNOWN)


def read_durations(table: Table, body: Body, index: int, metres: Ints, is_strict: bool) -> Ints:
    """Each row's minutes. A bad duration is an error if `is_strict`, or else UNKNOWN and noted."""
    cells = body.columns[index]
    named = filter(None, map(unit_named, english_words(table.header[index]).split()[1:]))
    unit = next(named, None) or unit_by_speed(cells, metres) or MINUTES_IN["hours"]

    def minutes(cell: str) -> int:
        number = bare_number(cell)
        if is_no_price(cell) or number == 0:
            return UNKNOWN
        return (read_duration(cell) or 0) if number is None else round(number * unit)

    # Past the limit, a duration is as impossible as one of 0.
    durations = cells.spread(
        n if n <= MAX_DURATION_DAYS * DAY else 0 for n in map(minutes, cells.values)
    )
    bad = too_short(durations, metres)
    if not bad:
        return durations
    found = f"{quoted(cells[bad[0]].strip())} for {metres[bad[0]] / 1000:,.0f} km"
    if is_strict:
        expected = "a duration such as 13h 5m, which an aircraft could fly"
        raise table.bad_rows(body, bad, found, expected)
    fault = (
        f"{table.where(body.lines[bad[0]])}: {quoted(table.header[index].strip())} has {found},"
        f" which is no possible duration and is not used ({counted(len(bad), 'row')} in all)"
    )
    note(with_advice_to_skip(fault))
    for row in bad:
        durations[row] = UNKNOWN
    return durations


def unit_by_speed(cells: Column[str], metres: Ints) -> float | None:
    """The minutes in the unit of bare numbers: the least with which most rows can be flown.

    Each unit is 60 times the last, so a larger one would make the same flights absurdly slow.
    """
    rows = range(0, len(cells), 1 + len(cells) // _MOST_ROWS_JUDGED)
    flights = [(n, quickest_minutes(metres[row])) for row in rows if (n := bare_number(cells[row]))]
    for name in ("seconds", "minutes", "hours"):
        unit = MINUTES_IN[name]
        if 2 * sum(number * unit >= quickest for number, quickest in flights) > len(flights):
            return unit
    return None
