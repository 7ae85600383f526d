"""The weather of normal years: at an airport, and during a trip's stays."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, timedelta
from decimal import Decimal
from typing import Any, NamedTuple

DECIMALS_OF_A_PRICE = 2  # Of a night out of season.


class Climate(NamedTuple):
    """An airport's normal year. Each field has twelve entries, from January on."""

    high: tuple[int, ...]  # The mean daily high, in °C.
    rain: tuple[int, ...]  # In millimetres.
    reasons: tuple[str, ...]  # Why the month is out of season, such as "monsoon". Else empty.

    @property
    def off_season(self) -> tuple[int, ...]:
        """The months that are out of season, from 1."""
        return tuple(month for month, reason in enumerate(self.reasons, 1) if reason)


class Weather(NamedTuple):
    """Of the stay at one stop."""

    stop: str
    leg: int  # The position of the one that leads there, from 0.
    airport: Any  # At which the trip arrives.
    first_night: date
    nights: int
    climate: Climate | None
    is_pinned: bool  # To dates or months. Then none of its nights counts as out of season.

    @property
    def dates(self) -> list[date]:
        return [self.first_night + timedelta(night) for night in range(self.nights)]

    @property
    def bad_nights(self) -> dict[date, str]:
        """Each with its reason, whether or not it counts."""
        reasons = self.climate.reasons if self.climate else ("",) * 12
        return {night: why for night in self.dates if (why := reasons[night.month - 1])}

    @property
    def nights_out(self) -> int:
        return 0 if self.is_pinned else len(self.bad_nights)


class Gain(NamedTuple):
    """Beside the trip that the same request gives without seasons."""

    more_cost: int | Decimal
    fewer_nights_out: int


@dataclass(frozen=True)
class Seasons:
    """What a trip's dates mean for its weather."""

    price: Decimal | None  # Of a night out of season. None if the search did not count them.
    nights_out: int
    climate: Mapping[Any, Climate] = field(repr=False, hash=False)  # By each airport of a stop.
    _stays: tuple[Weather, ...] = field(repr=False, compare=False)
    _gain: Gain | None = field(default=None, repr=False, compare=False)
