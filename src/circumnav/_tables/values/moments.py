"""Read one cell as a date, a clock time, or both."""

import re
import unicodedata
from datetime import date
from functools import lru_cache
from typing import Literal, NamedTuple

from circumnav._globe.clocks import DAY, FIRST_YEAR, HOUR, LAST_YEAR, UNKNOWN
from circumnav._tables.values.calendar_names import MONTHS, named_in

Order = Literal["dmy", "mdy"]
ORDERS: tuple[Order, ...] = ("dmy", "mdy")

_A_DATE = "a date such as 2027-03-01 or 1 Mar 2027"
_A_TIME = "a time from 00:00 to 23:59"
_LEAP_YEAR = 2000
_REMEMBERED = 1 << 12  # A folder's files mostly share their dates.
_DAYS_LATER = re.compile(r"(?:^|\s*\(|\s*(?=\+)|\s+|(?<=:\d\d)|(?<=m))([+-]\d) ?(?:d|days?)?\)?$")
_CLOCK = r"""
    (?P<hour>\d\d?) (?:[:h.](?P<minute>\d\d) (?::\d\d(?:[.,]\d+)?)?)? \s?(?:uhr|uur|h)?
    (?:(?P<half>[ap])\.?(?:\s?m\.?)?)? \s?
    (?P<zone>z|utc|gmt)? \s? (?:(?P<sign>[+-])(?P<hours>\d\d?):?(?P<minutes>\d\d)?)?"""
_LAST_CLOCK = re.compile(rf"(?:^|(?<=\dt)|(?<=[\s,@])){_CLOCK}$", re.VERBOSE | re.ASCII)
_FIRST_CLOCK = re.compile(r"(\d\d?[:h]\d\d(?::\d\d)?(?: ?[ap]\.?m\.?| uhr)?)[\s,]+(.*\d.*)")
_ELAPSED = re.compile(r" *(?P<days>\d) days?,? (?P<clock>\d\d?:\d\d\S*) *")
_ZONE_IN_BRACKETS = re.compile(
    r"(?i)\( *(?:((?:utc|gmt)[^()]*|[+-]\d\d:?\d\d)|local(?: time)?) *\)"
)
_DATE_IN_BRACKETS = re.compile(r"(?P<clock>\d\d?[:h]\d\d.*?) *\((?P<date>[^()]{4,})\)")
_ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_BEFORE_CLOCK = re.compile(r"((?<=\d)t|[\s,@]+(at|-|um|om|à|a las|às|alle|kl\.?)?)\s*$")
# Spreadsheets and DataFrames store a time alone as one of these days.
_NO_DATE = re.compile(r"1899-12-3[01][T ]|1900-01-01[T ]")
_LOOKS_LIKE_DATE = re.compile(
    rf"\d[-/.]\d+[-/.]\d|^\d\d?/\d\d?\b|^(19|20)\d{{6}}$"
    rf"|(?<![a-z])({'|'.join(month[:3] for month in MONTHS)})"
)


class Yearless(NamedTuple):
    month: int
    day: int
    weekday: int  # From 1, or 0 if it is not written.

    def first_from(self, day: int) -> int:
        """The first such day from that one on, whatever its weekday."""
        year = date.fromordinal(day).year
        days = (_ordinal(later, self.month, self.day) for later in range(year, year + 9))
        return next((one for one in days if one and one >= day), UNKNOWN)

    def is_on(self, day: int) -> bool:
        if day == UNKNOWN:
            return False
        whole = date.fromordinal(day)
        return self[:2] == (whole.month, whole.day) and self.weekday in (0, whole.isoweekday())


Day = int | Yearless  # UNKNOWN, where there is no date.
# What a date means if days come before months, and if after. None is impossible.
ByOrder = tuple[Day | None, Day | None]


class Clock(NamedTuple):
    """The last three parts of a `Written`."""

    minutes: int = UNKNOWN
    offset: int = UNKNOWN
    days_later: int = UNKNOWN


class Unreadable(ValueError):  # noqa: N818 - it reads as what a cell is
    """Its argument says what was expected."""


def looks_like_date(cell: str) -> bool:
    """Even one that cannot be read, which must then be refused and not ignored."""
    text = _plain(cell)
    if not any(map(str.isdigit, text)) or _NO_DATE.match(cell):
        return False
    return _LOOKS_LIKE_DATE.search(text) is not None or has_date(cell)


def has_date(cell: str) -> bool:
    """Whether a cell holds a date that can be read."""
    return _parts(cell)[0] != (UNKNOWN, UNKNOWN)


def latest_day(cell: str) -> int | None:
    """The last day that a cell could mean. None unless it holds a date with its year."""
    days = (day for day in _parts(cell)[0] if isinstance(day, int) and day != UNKNOWN)
    return max(days, default=None)


def looks_like_time(cell: str) -> bool:
    return not cell.strip().isdigit() and _parts(cell)[1] != Clock()


def is_clock(cell: str) -> bool:
    """Whether it can be read as a time, if only as `2100` can."""
    return _parts(cell)[1].minutes != UNKNOWN


def has_time_of_day(cell: str) -> bool:
    """Other than the midnight that stands for a plain date."""
    return looks_like_time(cell) and _parts(cell)[1].minutes not in (UNKNOWN, 0)


def split_moment(cell: str) -> tuple[str, str]:
    """The text of its date and of its time. Few of each make all of a million cells."""
    if "(" in cell or "day" in cell:
        cell = _in_usual_order(cell)
    colon = cell.find(":")
    if colon > 8:  # The usual case, without a pattern.
        start = colon - 2 if cell[colon - 2].isdigit() else colon - 1
        if cell[start - 1] in "T " and cell[start].isdigit():
            if cell[0] == "1" and _NO_DATE.match(cell):
                return "", cell[start:].removesuffix("Z")
            return cell[:start], cell[start:]
    text = _plain(cell)
    if colon < 0 and _ISO_DATE.fullmatch(text):
        return text, ""
    if re.fullmatch(r"\d{3,4}(\.0)?( ?[ap]m|\+\d)?", text):
        return "", text
    later = _DAYS_LATER.search(text)
    end = later.start() if later else len(text)
    clock = _LAST_CLOCK.search(text, 0, end)
    if clock and (clock["minute"] or clock["half"]):
        end = clock.start()
    elif first := _FIRST_CLOCK.fullmatch(text[:end]):
        return first[2], first[1] + text[end:]
    return text[:end], text[end:]


def _in_usual_order(cell: str) -> str:
    """Without the brackets around a zone or a date, and without the `0 days` of a DataFrame."""
    if elapsed := _ELAPSED.fullmatch(cell):
        return elapsed["clock"] + (f" +{elapsed['days']}" if elapsed["days"] != "0" else "")
    cell = _ZONE_IN_BRACKETS.sub(r"\1", cell[:100]).strip()
    if (last := _DATE_IN_BRACKETS.fullmatch(cell)) and has_date(last["date"]):
        # The date says all that a `+1` beside it does.
        return f"{last['date']} {_DAYS_LATER.sub('', _plain(last['clock']))}"
    return cell


@lru_cache(maxsize=_REMEMBERED)
def read_clock(text: str) -> Clock:
    text, days_later = _plain(text), UNKNOWN
    text = re.sub(r"^(\d\d?)(\d\d)(?:\.0)?(?![\d:])", r"\1:\2", text)
    if (later := _DAYS_LATER.search(text)) and not text[: later.start()].endswith(("utc", "gmt")):
        text, days_later = text[: later.start()], int(later[1])
    if not text:
        return Clock(days_later=days_later)
    match = _LAST_CLOCK.match(text)
    if match is None:
        raise Unreadable(_A_TIME)
    return Clock(_minutes(match), _offset(match), days_later)


def check_beside_date(clock: Clock) -> None:
    if clock.days_later != UNKNOWN:
        raise Unreadable("a date or a count of days such as +1, not both")
    if clock.minutes > DAY:
        raise Unreadable(_A_TIME)


@lru_cache(maxsize=_REMEMBERED)
def read_day(text: str) -> ByOrder:
    text = _BEFORE_CLOCK.sub("", _plain(text))
    if not text:
        return UNKNOWN, UNKNOWN
    if compact := re.fullmatch(r"(\d{4})(\d\d)(\d\d)", text):
        text = "-".join(compact.groups())
    numbers = re.findall("[0-9]+", text)
    is_short = 1 <= len(numbers) <= 3 and ":" not in text
    worded = re.sub(r"(?<=\d)(st|nd|rd|th|er|o)\b|[年月日]", " ", text)
    named = named_in(re.findall(r"[^\W\d_]+", worded)) if is_short else None
    if named is None:
        raise Unreadable(_A_DATE)

    parts = len(numbers) + bool(named.month)
    year_first = len(numbers[0]) == 4
    year = numbers.pop(0 if year_first else -1) if parts == 3 else ""
    if parts not in (2, 3) or any(len(number) > 2 for number in numbers):
        raise Unreadable(_A_DATE)
    first, second = [named.month, *map(int, numbers)][-2:]
    month_first = _day(year, first, second, named.weekday)
    day_first = (
        month_first if named.month or year_first else _day(year, second, first, named.weekday)
    )
    if not (day_first or month_first):
        raise Unreadable(f"a date that exists, from {FIRST_YEAR} to {LAST_YEAR}")
    one, other = (_if_on(day, named.weekday) for day in (day_first, month_first))
    if not (one or other):
        raise Unreadable("a date that falls on the weekday beside it")
    return one, other


@lru_cache(maxsize=_REMEMBERED)
def _parts(cell: str) -> tuple[ByOrder, Clock]:
    """A cell's date and time, both unknown if it is unreadable. Only its first segment counts."""
    day, clock = split_moment(cell[:100].partition("|")[0])
    try:
        return read_day(day), read_clock(clock)
    except Unreadable:
        return (UNKNOWN, UNKNOWN), Clock()


@lru_cache(maxsize=_REMEMBERED)
def _plain(cell: str) -> str:
    text = unicodedata.normalize("NFKC", cell[:100]).lower()
    return " ".join(re.sub("[\u2010-\u2015\u2212]", "-", text).split())


def _minutes(match: re.Match[str]) -> int:
    """A timetable may count on past midnight, as in 25:30."""
    hour, minute = int(match["hour"]), int(match["minute"] or 0)
    if hour > {"a": 12, "p": 23, None: 71}[match["half"]] or minute > 59:
        raise Unreadable(_A_TIME)
    if match["half"]:
        hour = hour % 12 + (12 if match["half"] == "p" else 0)
    return HOUR * hour + minute


def _offset(match: re.Match[str]) -> int:
    if not match["sign"]:
        return 0 if match["zone"] else UNKNOWN
    hours, minutes = int(match["hours"]), int(match["minutes"] or 0)
    if hours > 15 or minutes > 59:
        raise Unreadable("an offset from UTC of at most 15 hours")
    return (HOUR * hours + minutes) * (-1 if match["sign"] == "-" else 1)


def _day(year: str, month: int, day: int, weekday: int) -> Day | None:
    if not year:
        return Yearless(month, day, weekday) if _ordinal(_LEAP_YEAR, month, day) else None
    return _ordinal(int(year) + (2000 if len(year) == 2 else 0), month, day)


def _if_on(day: Day | None, weekday: int) -> Day | None:
    is_wrong = isinstance(day, int) and weekday not in (0, date.fromordinal(day).isoweekday())
    return None if is_wrong else day


def _ordinal(year: int, month: int, day: int) -> int | None:
    try:
        return date(year, month, day).toordinal() if FIRST_YEAR <= year <= LAST_YEAR else None
    except ValueError:
        return None
