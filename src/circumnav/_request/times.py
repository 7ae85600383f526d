"""Read nights, lengths, days and pins as they are typed. `where` is the option's name."""

import re
from datetime import date
from decimal import Decimal
from typing import Any

from circumnav._errors import InputError, mismatch, quoted
from circumnav._globe import clocks
from circumnav._globe.clocks import MAX_DAYS, UNKNOWN, Span, checked_written, days_of_month
from circumnav._model.checks import integer
from circumnav._model.pins import Dates, End, Months, Night, Pin

_NIGHTS_IN = {"night": 1, "day": 1, "week": 7, "wk": 7, "month": 30, "year": 365, "yr": 365}
_SHORT_UNITS = {"n": "night", "d": "day", "w": "week", "m": "month", "mo": "month", "y": "year"}
_NUMBER = r"[0-9]{1,9}(?:\.[0-9]{1,2})?"
_TO = r"(?:[-\u2013\u2014]|\.\.|to)"
_STAY = re.compile(
    rf"(?P<least>{_NUMBER}) *(?P<plus>\+)? *(?P<unit>[a-z]+)?? *"
    rf"(?:(?P<or_more>\+)|{_TO} *(?P<most>{_NUMBER}) *(?P<last_unit>[a-z]+)?)?"
)
_WITH_UNIT = re.compile(r" *[0-9][^a-z]*[a-z]", re.IGNORECASE)
_WORD = r"[^\W\d_]+"
_MONTH_IN_DIGITS = re.compile(r"(?P<year>[0-9]{4})-(?P<month>[0-9]{1,2})")
_IN_WORDS = re.compile(
    rf"(?:(?P<day>[0-9]{{1,2}})\.? *)?(?P<month>{_WORD})\.?"
    r"(?: +(?P<day_after>[0-9]{1,2})\b)?(?: *(?P<year>[0-9]{4}))?"
)
# A hyphen parts a range only before a word, since a date has hyphens of its own.
_RANGE = re.compile(r" *(?:\.\.|[\u2013\u2014]| to | - |-(?= *[^\W\d_])) *")
_A_PIN = "a date such as 2027-12-31, dates or months such as Nov..Mar, first or last"


def count(value: Any, where: str) -> int:
    return integer(value, where, 0, MAX_DAYS)


def length(value: Any, where: str) -> int:
    """A number of days, or text such as `10 months`."""
    if not isinstance(value, str):
        return count(value, where)
    days = _nights_typed(value)
    if days is None or days.most != days.least:
        raise mismatch(where, quoted(value), "an integer, or a length such as '10 months'")
    return count(days.least, where)


def stay(value: Any, where: str) -> Span:
    least = most = value
    if isinstance(value, str):
        typed = _nights_typed(value)
        if typed is None:
            units = ", or whole days, weeks, months or years" if _WITH_UNIT.match(value) else ""
            raise mismatch(where, quoted(value), "nights such as 3, 3-5 or 3+" + units)
        least, most = typed
    elif isinstance(value, range) and value.step == 1:
        least, most = value.start, value.stop - 1
    elif isinstance(value, tuple | list) and len(value) == 2:
        least, most = value
    nights = Span(count(least, where), None if most is None else count(most, where))
    if nights.most is not None and nights.most < nights.least:
        raise mismatch(where, quoted(value), "the fewer nights first")
    return nights


def day(value: Any, where: str) -> int:
    written = checked_written(value, where)
    if written.day == UNKNOWN or (isinstance(value, str) and written.clock != UNKNOWN):
        raise mismatch(where, quoted(value), "a date such as 2027-03-01")
    return written.day


def days(value: Any, where: str) -> Span:
    """A date or a month, or a first and a last of which either may be left out."""
    first = last = None
    start, end = _ends(value)
    if start is not None:
        first, _ = _days_of(start, where, after=clocks.today())
    if end is not None:
        _, last = _days_of(end, where, after=_month_before(first) if first else clocks.today())
    if first and last and last < first:
        raise mismatch(where, quoted(value), "the earlier date first")
    return Span(first or 1, last)


def pin(text: str, where: str) -> Pin:
    """From what follows an `@`."""
    if text.strip().lower() in list(End):
        return End(text.strip().lower())
    start, end = _ends(text)
    if start == end and start is not None and not _RANGE.search(text):
        first, last = (None, None) if _month_alone(start) else _pinned_days(start, where)
        if first and first == last:
            return Night(first)
    return season(text, where)


def season(value: Any, where: str) -> Dates | Months:
    """The dates, or the months of any year, within which a stay falls."""
    start, end = _ends(value)
    first_month, last_month = _month_alone(start), _month_alone(end)
    if first_month and last_month:
        return Months(first_month, (last_month - first_month) % 12 + 1)
    if first_month or last_month or start is end is None:
        raise mismatch(where, quoted(value), "two months or two dates, as in Nov..Mar")
    first = None if start is None else _pinned_days(start, where)[0]
    last = None if end is None else _pinned_days(end, where)[1]
    if first and last and last < first:
        raise mismatch(where, quoted(value), "the earlier date first")
    return Dates(first, last)


def _nights_typed(text: str) -> Span | None:
    match = _STAY.fullmatch(" ".join(text.lower().split()))
    if match is None or (match["plus"] and match["most"]):
        return None
    least = _nights(match["least"], match["unit"] or match["last_unit"])
    if least is None or match["plus"] or match["or_more"]:
        return None if least is None else Span(least)
    if match["most"] and match["unit"] and not match["last_unit"]:
        return None
    most = _nights(match["most"], match["last_unit"]) if match["most"] else least
    return None if most is None else Span(least, most)


def _nights(number: str, unit: str | None) -> int | None:
    """None for an unknown unit, or for a part of a night."""
    unit = (unit or "night").removesuffix("s")
    each = _NIGHTS_IN.get(_SHORT_UNITS.get(unit, unit))
    if each is None or Decimal(number) * each % 1:
        return None
    return int(Decimal(number) * each)


def _ends(value: Any) -> tuple[Any, Any]:
    """The first and the last of a range. One value is both, and None is left out."""
    ends = _RANGE.split(value.strip()) if isinstance(value, str) else value
    if not isinstance(ends, tuple | list) or len(ends) != 2:
        return value, value
    first, last = (None if end in (None, "") else end for end in ends)
    return first, last


def _pinned_days(value: Any, where: str) -> tuple[int, int]:
    try:
        return _days_of(value, where, after=clocks.today())
    except InputError:
        raise mismatch(where, quoted(value), _A_PIN) from None


def _days_of(value: Any, where: str, after: int) -> tuple[int, int]:
    """The first and the last. A month with no year is the next one to begin after that day."""
    if month := _month_alone(value):
        now = date.fromordinal(after)
        return days_of_month(now.year + (month <= now.month), month)
    year, month, day_of_month = _parts(value)
    if not (year and month):
        only = day(value, where)
        return only, only
    try:
        first = day(date(year, month, 1 if day_of_month is None else day_of_month), where)
    except ValueError:
        raise mismatch(where, quoted(value), "a date such as 2027-03-01, or a month") from None
    return days_of_month(year, month) if day_of_month is None else (first, first)


def _month_before(first: int) -> int:
    return first - date.fromordinal(first).day


def _month_alone(value: Any) -> int | None:
    year, month, day_of_month = _parts(value)
    return month if year is None and day_of_month is None else None


def _parts(value: Any) -> tuple[int | None, int | None, int | None]:
    """The year, month and day of `2027-09`, or of a date whose month is a word."""
    text = " ".join(value.split()) if isinstance(value, str) else ""
    if match := _MONTH_IN_DIGITS.fullmatch(text):
        return int(match["year"]), int(match["month"]), None
    match = _IN_WORDS.fullmatch(text)
    if match is None or (match["day"] and match["day_after"]):
        return None, None, None
    from circumnav._tables.values.calendar_names import named_in

    named, day_of_month = named_in([match["month"]]), match["day"] or match["day_after"]
    year = int(match["year"]) if match["year"] else None
    return year, (named and named.month) or None, int(day_of_month) if day_of_month else None
