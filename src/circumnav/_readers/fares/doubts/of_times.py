"""Columns that may tell when a flight leaves or lands."""

import re

from circumnav._globe.clocks import DAY
from circumnav._globe.landings import quickest_minutes
from circumnav._readers.fares.columns.layout import ARRIVES, DEPARTS, OF_RETURN, OF_SEARCH
from circumnav._readers.fares.columns.roles import DAYS_LATER, HALF_OF_DAY
from circumnav._readers.fares.doubts.unused import Unused
from circumnav._readers.fares.rows.paths import OF_CONNECTIONS
from circumnav._readers.fares.rows.timings import unit_by_speed
from circumnav._tables.values.calendar_names import is_weekday
from circumnav._tables.values.durations import bare_number, read_duration
from circumnav._tables.values.moments import has_date, split_moment

# Under these headers, dates and times are not those of the flight, or only repeat them.
_OTHER_TIMES = (
    rf"{OF_SEARCH}|{OF_RETURN}|{OF_CONNECTIONS}|timestamp|utc|gmt|actual|estimated|expir\w+|valid"
    r"|ticketing|boarding|check|clos\w+|open\w*|delay|id|key|number"
)
_CLOCK = re.compile(r"(?i)\d:\d\d|^\d\d?(h\d\d|(\.\d\d)? ?[ap]\.?m\.?)$")
_CLOCK_AS_NUMBER = re.compile(r"([01]?\d|2[0-4])?\.?[0-5]?\d(\.0)?")
_WHOLE_DATE = re.compile(r"(?<![\w/.-])(\d{4}([-/.])\d\d?\2\d|\d\d?([-/.])\d\d?\3\d{4})")
# As `12.5`, `3-3` and `23 kg`. Trying these as dates would load every language.
_NO_DATE = re.compile(r"\d+[.,]\d+|\d-\d|.*\d ?(h|hr|m|min|kg|in|cm|stops?|bags?)\b.*")
_UNIX_TIME = re.compile(r"[12]\d{9}(\d{3})?")
_SLOWEST = 8  # Times the quickest that an aircraft could fly, with a day more to connect.


def mixes_searches(unused: Unused) -> bool:
    # In a table with no other dates, a timestamp may be the departure.
    is_timestamp = unused.is_about("timestamp") and not unused.context.lacks_dates
    return (is_timestamp or unused.is_about(OF_SEARCH)) and len(_days(unused)) > 1


def holds_missing_dates(unused: Unused) -> bool:
    is_other = unused.is_about(f"{OF_SEARCH}|{OF_RETURN}")
    return unused.context.lacks_dates and not is_other and _holds_dates(unused)


def holds_parts_of_dates(unused: Unused) -> bool:
    """Such as weekdays, or days of the month."""
    if not (unused.context.lacks_dates and unused.cells):
        return False
    is_named = re.fullmatch(rf"date|day|day ?of month|when|{DEPARTS} (date|day)", unused.words)
    return bool(is_named) or unused.mostly(lists_weekdays)


def holds_other_dates(unused: Unused) -> bool:
    if not unused.context.is_dated or unused.is_about(f"{_OTHER_TIMES}|segments?"):
        return False
    return _holds_dates(unused) and (len(_days(unused)) > 1 or unused.context.lacks_arrival_days)


def holds_times(unused: Unused) -> bool:
    context = unused.context
    if not (context.lacks_times or context.lacks_arrival_times) or unused.is_about(_OTHER_TIMES):
        return False
    if "duration" in context.roles and unused.is_about("duration|flight time|travel time"):
        return False
    if re.fullmatch(rf"({DEPARTS}|{ARRIVES})( at| time)?|time", unused.words):
        return unused.mostly(lambda cell: not context.connections_in(cell).airports)
    are_numbers = unused.is_unexplained and all(
        map(_CLOCK_AS_NUMBER.fullmatch, unused.cells.values())
    )
    return unused.mostly(_CLOCK.search) or (are_numbers and unused.has(r"\d{3,4}(\.0)?|\d+\.\d\d"))


def holds_durations(unused: Unused) -> bool:
    context, timings = unused.context, unused.context.rows.timings
    if timings is None or "duration" in {*context.roles, *context.chosen}:
        return False
    if not (context.lacks_arrival_days or context.lacks_arrival_times):
        return False
    if unused.is_about(f"{_OTHER_TIMES}|stay|nights"):
        return False
    if unused.is_about("duration") or unused.mostly(read_duration):
        return bool(unused.cells)
    unit = unit_by_speed(unused.column, timings.metres) if unused.is_unexplained else None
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


def lists_weekdays(cell: str) -> bool:
    words = re.findall(r"[^\W\d_]+", cell)
    return cell.lower() == "daily" or (bool(words) and all(map(is_weekday, words)))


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
