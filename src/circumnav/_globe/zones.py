"""Time zones, by number. They come from the `tzdata` package, since a system's may be older."""

import os
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from functools import cache, lru_cache
from math import floor, remainder

from circumnav._errors import mismatch, quoted
from circumnav._globe.clocks import DAY, MINUTE
from circumnav._globe.place import Place

# Zones 0 to 24 are whole hours from UTC, and the named ones follow.
_GREENWICH, _FIRST_NAMED = 12, 25
_FIRST_MIDNIGHT = datetime(1, 1, 1, tzinfo=UTC)  # Of day 1.


def zone_of(place: Place | None) -> int:
    if place is None:
        return _GREENWICH
    if not place.zone:
        return _GREENWICH + floor(remainder(place.longitude, 360) / 15 + 0.5)
    if place.zone not in _numbers():
        raise mismatch("time zone", quoted(place.zone), "a name such as 'Asia/Tokyo'")
    return _numbers()[place.zone]


@lru_cache(maxsize=1 << 16)
def offset_at_instant(zone: int, instant: int) -> int:
    """Minutes ahead of UTC."""
    return _offset((_FIRST_MIDNIGHT + (instant - DAY) * MINUTE).astimezone(rules_of(zone)))


def offset_at_local_time(zone: int, local_time: int) -> int:
    return _offset((_FIRST_MIDNIGHT + (local_time - DAY) * MINUTE).replace(tzinfo=rules_of(zone)))


def _offset(moment: datetime) -> int:
    offset = moment.utcoffset()
    return offset // MINUTE if offset else 0


@cache
def rules_of(zone: int) -> tzinfo:
    if zone < _FIRST_NAMED:
        return timezone(timedelta(hours=zone - _GREENWICH))
    from zoneinfo import ZoneInfo

    name = list(_numbers())[zone - _FIRST_NAMED]
    with open(_in_tzdata("zoneinfo", name), "rb") as file:
        return ZoneInfo.from_file(file, name)


@cache
def _numbers() -> dict[str, int]:
    with open(_in_tzdata("zones"), encoding="ascii") as file:
        return {name: number for number, name in enumerate(file.read().split(), _FIRST_NAMED)}


def _in_tzdata(*parts: str) -> str:
    import tzdata

    return os.path.join(os.path.dirname(tzdata.__file__), *parts)
