"""Columns that may tell when a flight leaves or lands."""

import re
from array import array

from circumnav._columns.loops import gather
from circumnav._errors import quoted
from circumnav._globe import clocks
from circumnav._globe.clocks import DAY, TOLERANCE, UNKNOWN
from circumnav._globe.landings import quickest_minutes
from circumnav._messages import gathered_notes
from circumnav._readers.fares.columns.layout import (
    ARRIVES,
    DEPARTS,
    OF_CONNECTIONS,
    OF_RETURN,
    OF_SEARCH,
    OTHER_TIMES,
    english_words,
    says,
)
from circumnav._readers.fares.columns.roles import DAYS_LATER, HALF_OF_DAY
from circumnav._readers.fares.doubts.unused import Context, Unused
from circumnav._readers.fares.rows.timings import read_durations, unit_by_speed
from circumnav._tables.values.calendar_names import is_weekday
from circumnav._tables.values.durations import bare_number, read_duration
from circumnav._tables.values.moments import has_date, has_time_of_day, latest_day, split_moment

_CLOCK = re.compile(r"(?i)\d:\d\d|^\d\d?(h\d\d|(\.\d\d)? ?[ap]\.?m\.?)$")
_CLOCK_AS_NUMBER = re.compile(r"([01]?\d|2[0-4])?\.?[0-5]?\d(\.0)?")
_WHOLE_DATE = re.compile(r"(?<![\w/.-])(\d{4}([-/.])\d\d?\2\d|\d\d?([-/.])\d\d?\3\d{4})")
# As `12.5`, `3-3` and `23 kg`. Trying these as dates would load every language.
_NO_DATE = re.compile(r"\d+[.,]\d+|\d-\d|.*\d ?(h|hr|m|min|kg|in|cm|stops?|bags?)\b.*")
_UNIX_TIME = re.compile(r"[12]\d{9}(\d{3})?")
_SERIAL_DAY = re.compile(r"4[5-9]\d{3}(\.\d+)?")
_WEEKDAY_NUMBERS = re.compile(r"(?=.*[1-7])[1._-][2._-][3._-][4._-][5._-][6._-][7._-]")
_OF_WEEKDAYS = (
    r"\bdays? of (operation|(the )?week)|operating days|^(week ?days?|dow|frequency|operates)$"
)
_ENOUGH_CLOCKS, _MOST_SEARCHES, _MOST_ROWS_JUDGED = 8, 1000, 200
_SLOWEST = 8  # Times the quickest that an aircraft could fly, with a day more to connect.


def mixes_searches(unused: Unused) -> bool:
    # In a table with no other dates, a timestamp may be the departure.
    is_timestamp = unused.is_about("timestamp") and not unused.context.lacks_dates
    is_named = is_timestamp or unused.is_about(OF_SEARCH)
    return (is_named or _is_history(unused)) and len(_days(unused)) > 1


def latest_search(unused: Unused) -> str | None:
    """Its cell, if that stands for a whole day."""
    cells = [cell for cell in unused.column.values if not has_time_of_day(cell)]
    days = {cell.strip(): day for cell in cells if (day := latest_day(cell))}
    is_plain = len(cells) == len(unused.column.values) <= _MOST_SEARCHES
    return max(days, key=days.__getitem__, default=None) if is_plain else None


def holds_missing_dates(unused: Unused) -> bool:
    is_other = unused.is_about(f"{OF_SEARCH}|{OF_RETURN}")
    is_other = is_other or _is_past(unused)
    return unused.context.lacks_dates and not is_other and _holds_dates(unused)


def holds_parts_of_dates(unused: Unused) -> bool:
    """Such as weekdays, days of the month, or a spreadsheet's numbers for days."""
    if not (unused.context.lacks_dates and unused.cells):
        return False
    is_named = re.fullmatch(rf"date|day|day ?of month|when|{DEPARTS} (date|day)", unused.words)
    is_named = is_named or re.search(_OF_WEEKDAYS, unused.words)
    is_serial = unused.is_about(f"{DEPARTS}|date|day") and unused.mostly(_SERIAL_DAY.fullmatch)
    return bool(is_named) or is_serial or unused.mostly(lists_weekdays)


def holds_other_dates(unused: Unused) -> bool:
    if not unused.context.is_dated or unused.is_about(f"{OTHER_TIMES}|segments?"):
        return False
    if _is_past(unused) and _precedes_flights(unused):
        return False
    return _holds_dates(unused) and (len(_days(unused)) > 1 or unused.context.lacks_arrival_days)


def holds_times(unused: Unused) -> bool:
    context = unused.context
    if not (context.lacks_times or context.lacks_arrival_times) or unused.is_about(OTHER_TIMES):
        return False
    if "duration" in context.roles and unused.is_about("duration|flight time|travel time"):
        return False
    if re.fullmatch(rf"({DEPARTS}|{ARRIVES})( at| time)?|time", unused.words):
        return unused.mostly(lambda cell: not context.connections_in(cell).airports)
    are_numbers = all(map(_CLOCK_AS_NUMBER.fullmatch, unused.cells.values()))
    if not (unused.may_be_of_time and are_numbers and unused.has(r"\d{3,4}(\.0)?|\d+\.\d\d")):
        return unused.mostly(_CLOCK.search)
    # Three amounts in five could be a time, so it takes more than a few.
    is_sure = unused.has(r"0\d.*") or len(unused.values) >= _ENOUGH_CLOCKS
    return is_sure or unused.is_about(f"{DEPARTS}|{ARRIVES}|at")


def holds_durations(unused: Unused) -> bool:
    context, timings = unused.context, unused.context.rows.timings
    if timings is None or "duration" in {*context.roles, *context.chosen}:
        return False
    if not (context.lacks_arrival_days or context.lacks_arrival_times):
        return False
    if unused.is_about(f"{OTHER_TIMES}|stay|nights"):
        return False
    if unused.is_about("duration") or unused.mostly(read_duration):
        return bool(unused.cells)
    unit = unit_by_speed(unused.column, timings.metres) if unused.may_be_of_time else None
    if unit is None:
        return False

    def is_likely(row: int, cell: str) -> bool:
        quickest = quickest_minutes(timings.metres[row])
        return quickest / 2 <= (bare_number(cell) or 0) * unit <= _SLOWEST * quickest + DAY

    return sum(is_likely(*one) for one in unused.cells.items()) > 0.9 * len(unused.cells)


def holds_parts_of_times(unused: Unused) -> bool:
    """Such as `pm`, `+1` or `UTC`, in a column of their own."""
    context = unused.context
    if not context.is_dated:
        return False
    if unused.mostly(HALF_OF_DAY.fullmatch) or unused.has("utc|gmt|zulu"):
        return context.has_some_times
    counts_days = unused.is_unexplained and unused.mostly(DAYS_LATER.fullmatch)
    has_arrivals = bool(context.roles.keys() & {"arrival", "arrival-time"})
    return counts_days and has_arrivals and context.lacks_arrival_days


def contradiction(context: Context) -> str | None:
    """Of a duration that the clocks belie. With connections it may be shorter, omitting waits."""
    table, schedule, timings = context.table, context.rows.schedule, context.rows.timings
    if schedule is None or timings is None or "duration" not in context.roles:
        return None
    index, count = context.roles["duration"], len(context.body)
    rows = array("i", range(0, count, 1 + count // _MOST_ROWS_JUDGED))
    with gathered_notes():
        sample, metres = context.body.take(rows), gather(timings.metres, rows)
        durations = read_durations(table, sample, index, metres, is_strict=False)
    counts_stops = says(OF_CONNECTIONS, english_words(" ".join(table.header)))
    for row, stated in zip(rows, durations, strict=True):
        leaves, lands = schedule.departures.instants[row], schedule.arrivals.instants[row]
        excess = stated - (lands - leaves)
        may_wait = counts_stops or context.rows.connections[row].airports
        if (
            UNKNOWN not in (leaves, lands, stated)
            and (excess if may_wait else abs(excess)) > TOLERANCE
        ):
            cell = context.body.columns[index][row]
            hours, minutes = divmod(lands - leaves, 60)
            return (
                f"{quoted(table.header[index].strip())} says {quoted(cell.strip())} in"
                f" {table.brief(context.rows.lines[row])}, but its local times are {hours}h"
                f" {minutes}m apart; the times were used"
            )
    return None


def lists_weekdays(cell: str) -> bool:
    words = re.findall(r"[^\W\d_]+", cell)
    if _WEEKDAY_NUMBERS.fullmatch(cell):
        return True
    return cell.lower() == "daily" or (bool(words) and all(map(is_weekday, words)))


def _is_history(unused: Unused) -> bool:
    """Whether its dates are past, or come before the flights and tell twins apart."""
    context = unused.context
    if unused.is_about(f"{OF_RETURN}|expir\\w+|valid|ticketing") or not _holds_dates(unused):
        return False
    if not context.is_dated:
        return context.lacks_dates and _is_past(unused)
    if not _precedes_flights(unused):
        return False
    rows = context.rows
    dates = context.body.columns[context.roles["date"]]
    flights = rows.origins.beside(rows.destinations).beside(dates)
    return _is_past(unused) or len(flights.beside(unused.column).values) > len(flights.values)


def _is_past(unused: Unused) -> bool:
    days = [*filter(None, map(_whole_day, unused.cells.values()))]
    return bool(days) and max(days) <= clocks.today()


def _precedes_flights(unused: Unused) -> bool:
    timings = unused.context.rows.timings
    assert timings is not None
    leads = [
        timings.depart_days[row] - day
        for row, cell in unused.cells.items()
        if (day := _whole_day(cell))
    ]
    return bool(leads) and min(leads) >= 0 and max(leads) > 1


def _whole_day(cell: str) -> int | None:
    return latest_day(cell) if _day_in(cell) else None


def _holds_dates(unused: Unused) -> bool:
    return not unused.is_about("id|no|number|bags?|baggage|seats?") and unused.mostly(_day_in)


def _days(unused: Unused) -> set[str]:
    return set(map(_day_in, unused.cells.values())) - {""}


def _day_in(cell: str) -> str:
    """Some text that is the same for all the times of one day, or "" if the cell is no date."""
    if _UNIX_TIME.fullmatch(cell):
        return str(int(cell[:10]) // (60 * DAY))
    is_date = _WHOLE_DATE.search(cell) or (not _NO_DATE.fullmatch(cell) and has_date(cell))
    return (split_moment(cell)[0] or cell) if is_date else ""
