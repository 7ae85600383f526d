"""Read one cell as a length of time."""

import re

from circumnav._tables.cells import unaccented

MINUTES_IN = {"seconds": 1 / 60, "minutes": 1.0, "hours": 60.0, "days": 1440.0}
_UNITS = {
    "seconds": "s|secs?|seconds?|sek",
    "minutes": r"m|mn|mins?|minut\w*|мин\w*|м|'",
    "hours": r"h|hrs?|hours?|std|stunden?|heures?|horas?|ore|ora"
    r"|u|uur|godz\w*|hod\w*|t|timmar|timer|ч\w*",
    "days": r"d|days?|tage?|j|jours?|dias?|giorn[oi]|dag(?:en)?|д\w*",
}
_NUMBER = r"\d{1,7}(?:[.,]\d{1,20})?"
_PART = re.compile(rf"({_NUMBER}) ?({'|'.join(_UNITS.values())})(?![^\W\d])\.?")
_ON_A_CLOCK = re.compile(
    r"(\d{1,3})(?::| ?h ?)([0-5]\d)(?::\d\d(?:\.\d+)?)?(?:\+(\d))?(?: ?hr?s?)?$"
)
_ISO = re.compile(r"p(\d+d)?t?((?:[\d.]+[hms])*)")


def read_duration(cell: str) -> int | None:
    """The minutes in `13h 5m`, `13:05`, `1 day, 2:00:00` or `PT13H5M`. A bare number is None."""
    text = " ".join(unaccented(cell[:60]).split())
    if iso := _ISO.fullmatch(text):
        text = (iso[1] or "") + iso[2]
    parts = []
    if clock := _ON_A_CLOCK.search(text):
        text = text[: clock.start()]
        parts.append(60.0 * int(clock[1]) + int(clock[2]) + 1440 * int(clock[3] or 0))
    for number, unit in _PART.findall(text):
        parts.append(float(number.replace(",", ".")) * (unit_named(unit) or 0))
    is_all_read = re.fullmatch(r"([\s,]|and)*", _PART.sub("", text))
    return round(sum(parts)) if parts and is_all_read else None


def without_durations(text: str) -> str:
    return re.sub(rf"(?i){_PART.pattern}(\d\d\b)?|\d+:\d\d", " ", text)


def bare_number(cell: str) -> float | None:
    return float(cell.replace(",", ".")) if re.fullmatch(rf"\s*{_NUMBER}\s*", cell) else None


def unit_named(word: str) -> float | None:
    """The minutes in that unit."""
    return next((MINUTES_IN[unit] for unit in _UNITS if re.fullmatch(_UNITS[unit], word)), None)
