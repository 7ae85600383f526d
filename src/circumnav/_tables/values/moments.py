"""Read one cell as a date, a clock time, or both."""

import re
import unicodedata
from datetime import date, time
from typing import Literal, NamedTuple

from circumnav._globe.clocks import FIRST_YEAR, HOUR, LAST_YEAR, MIDNIGHT

Order = Literal["dmy", "mdy"]
ORDERS: tuple[Order, ...] = ("dmy", "mdy")

_MONTHS = (
    "january", "february", "march", "april", "may", "june", "july", "august", "september",
    "october", "november", "december",
)  # fmt: skip
_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_DAYS_LATER = re.compile(r"(?:^|\s*\(|\s*(?=\+)|\s+|(?<=:\d\d)|(?<=m))([+-]\d) ?(?:d|days?)?\)?$")
_CLOCK = re.compile(
    r"""(?:^|(?<=\d)t|[\s,@]+(?:at\s|-\s)?)
    (?P<hour>\d\d?) (?:[:h.](?P<minute>\d\d) (?::\d\d(?:[.,]\d+)?)?)? \s?h?
    (?:(?P<half>[ap])\.?(?:\s?m\.?)?)? \s?
    (?P<zone>z|utc|gmt)? \s? (?:(?P<sign>[+-])(?P<hours>\d\d?):?(?P<minutes>\d\d)?)?$""",
    re.VERBOSE | re.ASCII,
)
_LOOKS_LIKE_DATE = re.compile(
    rf"\d[-/.]\d+[-/.]\d|^\d\d?/\d\d?\b|^(19|20)\d{{6}}$"
    rf"|(?<![a-z])({'|'.join(m[:3] for m in _MONTHS)})"
)


class Parsed(NamedTuple):
    # What it means if days come before months, and if after. Both are None with no date.
    by_order: tuple[date | None, date | None] = (None, None)
    clock: time | None = None
    offset: int | None = None
    days_later: int | None = None


class Unreadable(ValueError):  # noqa: N818 - it reads as what a cell is
    """Its argument says what was expected."""


def looks_like_date(cell: str) -> bool:
    """Even one that cannot be read, which must then be refused and not ignored."""
    text = _plain(cell)
    return any(map(str.isdigit, text)) and _LOOKS_LIKE_DATE.search(text) is not None


def looks_like_time(cell: str) -> bool:
    try:
        parsed = parse_moment(cell)
    except Unreadable:
        return False
    return not cell.strip().isdigit() and (parsed.clock, parsed.days_later) != (None, None)


def has_time_of_day(cell: str) -> bool:
    """Other than the midnight that stands for a plain date."""
    return looks_like_time(cell) and parse_moment(cell).clock not in (None, MIDNIGHT)


def parse_moment(cell: str) -> Parsed:
    text, days_later = _plain(cell), None
    if military := re.fullmatch(r"(\d\d?)(\d\d)(\+\d)?", text):
        text = f"{military[1]}:{military[2]}{military[3] or ''}"
    if (later := _DAYS_LATER.search(text)) and not text[: later.start()].endswith(("utc", "gmt")):
        text, days_later = text[: later.start()], int(later[1])
    clock = offset = None
    match = _CLOCK.search(text)
    if match and (match["minute"] or match["half"]):
        text, clock, offset = text[: match.start()], _clock(match), _offset(match)
    if text and days_later is not None:
        raise Unreadable("a date or a count of days such as +1, not both")
    return Parsed(_dates(text) if text else (None, None), clock, offset, days_later)


def _plain(cell: str) -> str:
    text = unicodedata.normalize("NFKC", cell[:100]).lower()
    return " ".join(re.sub("[\u2010-\u2015\u2212]", "-", text).split())


def _clock(match: re.Match[str]) -> time:
    hour, minute = int(match["hour"]), int(match["minute"] or 0)
    if hour > (12 if match["half"] else 23) or minute > 59:
        raise Unreadable("a time from 00:00 to 23:59")
    return time(hour % 12 + 12 * (match["half"] == "p") if match["half"] else hour, minute)


def _offset(match: re.Match[str]) -> int | None:
    if not match["sign"]:
        return 0 if match["zone"] else None
    hours, minutes = int(match["hours"]), int(match["minutes"] or 0)
    if hours > 15 or minutes > 59:
        raise Unreadable("an offset from UTC of at most 15 hours")
    return (hours * HOUR + minutes * 60) * (-1 if match["sign"] == "-" else 1)


def _dates(text: str) -> tuple[date | None, date | None]:
    if compact := re.fullmatch(r"(\d{4})(\d\d)(\d\d)", text):
        text = "-".join(compact.groups())
    numbers = re.findall("[0-9]+", text)
    names = re.findall(r"[^\W\d_]+", re.sub(r"(?<=\d)(st|nd|rd|th)\b|\bof\b|[年月日]", " ", text))
    months = [_named(name, _MONTHS) for name in names if _named(name, _MONTHS)]
    weekdays = [_named(name, _WEEKDAYS) for name in names if _named(name, _WEEKDAYS)]
    if len(months) + len(weekdays) < len(names) or len(months) > 1 or ":" in text:
        raise Unreadable("a date such as 2027-03-01 or 1 Mar 2027")
    if len(numbers) + len(months) == 2 and all(len(number) <= 2 for number in numbers):
        raise Unreadable("a date with its year")
    if len(numbers) + len(months) != 3:
        raise Unreadable("a date such as 2027-03-01 or 1 Mar 2027")

    year_first = len(numbers[0]) == 4
    year = numbers.pop(0 if year_first else -1)
    first, second = (*months, *map(int, numbers))
    month_first = _date(year, first, second)
    readings = (month_first if months or year_first else _date(year, second, first), month_first)
    if not any(readings):
        raise Unreadable(f"a date that exists, from {FIRST_YEAR} to {LAST_YEAR}")
    one, other = (day if day and {day.isoweekday()} >= {*weekdays} else None for day in readings)
    if not (one or other):
        raise Unreadable("a date that falls on the weekday beside it")
    return one, other


def _named(name: str, names: tuple[str, ...]) -> int:
    """Its number from 1, or 0."""
    matches = [number for number, whole in enumerate(names, 1) if whole.startswith(name)]
    return matches[0] if len(matches) == 1 and len(name) > 1 else 0


def _date(year: str, month: int, day: int) -> date | None:
    number = int(year) + 2000 * (len(year) == 2)
    try:
        return date(number, month, day) if FIRST_YEAR <= number <= LAST_YEAR else None
    except (ValueError, OverflowError):
        return None
