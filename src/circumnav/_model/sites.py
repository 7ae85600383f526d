"""What a place in a request means among a network's numbered cities."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any, NamedTuple, Protocol

from circumnav._errors import InputError, quoted
from circumnav._globe.place import Place
from circumnav._model.trip import Reading


class Passage(NamedTuple):
    """One way to make a stop. If the two cities differ, a surface leg joins them."""

    arrive: int
    leave: int
    # What the way overland adds, and the cities that it passes. A search fills these in.
    cost: int = 0
    winding: int = 0
    through: tuple[int, ...] = ()
    metres: int = 0  # Overland, whether or not they cost anything.
    nights: int = 0  # To cross a country, the shortest stay that allows it.

    @property
    def cities(self) -> tuple[int, ...]:
        return self.arrive, *self.through, self.leave

    @property
    def is_crossing(self) -> bool:
        return self.nights > 0

    @property
    def effect(self) -> tuple[int, int, int]:
        """All that the rest of a trip needs to know of it, but its cost."""
        return self.arrive, self.leave, self.winding

    @property
    def is_one_city(self) -> bool:
        return len(set(self.cities)) == 1


class Halt(NamedTuple):
    """A place in the middle of a stretch overland."""

    city: Hashable
    number: int | None  # None if the network lacks it.
    place: Place | None = None
    readings: tuple[Reading, ...] = ()


@dataclass(frozen=True)
class Site:
    """An airport, a place with several, or a stretch overland."""

    name: str
    # What it is, whether or not any flight serves it: an airport's code, or those of a place.
    parts: frozenset[Hashable]
    passages: tuple[Passage, ...]  # Empty if no flight serves it.
    covers: tuple[int, ...]  # The cities that lie wholly within it.
    overland: bool = False
    halts: tuple[Halt, ...] = ()
    has_gateways: bool = False  # As a sight or a country does, whose airports are cities' too.
    readings: tuple[Reading, ...] = ()
    by_land: Halt | None = None  # Where it is, if no flight serves it.

    @property
    def identity(self) -> Hashable:
        """A key that two names of one place share, and a sight and its airport's city do not."""
        return self.parts, self.name if self.has_gateways else None

    @property
    def cities(self) -> list[int]:
        return list(dict.fromkeys(city for passage in self.passages for city in passage.cities))


class Locator(Protocol):
    def sites(self, places: Sequence[Any]) -> list[Site]:
        """Raises one InputError for all the places that are unknown."""

    def has_name(self, text: str) -> bool:
        """Whether a city is called exactly this."""

    def are_real(self, cities: Iterable[int]) -> bool:
        """Whether other programs know these by their codes."""

    def airport_code(self, city: Hashable) -> str:
        """Its own, or its main airport's if it is a whole city."""


@dataclass(frozen=True)
class ByEquality:
    """Cities that are their own names: a caller's values, or a contest's numbers."""

    numbers: Mapping[Any, int]

    def sites(self, places: Sequence[Any]) -> list[Site]:
        return [self._site(place) for place in places]

    def has_name(self, text: str) -> bool:
        return text in self.numbers

    def are_real(self, cities: Iterable[int]) -> bool:
        return False

    def airport_code(self, city: Hashable) -> str:
        return str(city)

    def _site(self, place: Any) -> Site:
        try:
            return single_site(place, self.numbers[place])
        except (KeyError, TypeError):
            points = place.split("//") if isinstance(place, str) else []
        if len(points) < 2:
            raise InputError(f"{quoted(place)} is not a city of this network")
        start, *middle, end = self.sites(points)
        return overland(start, [Halt(site.name, site.covers[0]) for site in middle], end)


def without_repeats(path: Iterable[int]) -> list[int]:
    """The cities of a way overland, with none twice running."""
    return [city for city, _ in groupby(path)]


def single_site(city: Hashable, number: int) -> Site:
    name = city if isinstance(city, str) else f"city {city}"
    return Site(name, frozenset([number]), (Passage(number, number),), (number,))


def overland(start: Site, halts: Sequence[Halt], end: Site) -> Site:
    middle = tuple(reading for halt in halts for reading in halt.readings)
    return Site(
        name="//".join((start.name, *(str(halt.city) for halt in halts), end.name)),
        parts=start.parts | end.parts | {halt.city for halt in halts},
        passages=tuple(Passage(arrive, leave) for arrive in start.cities for leave in end.cities),
        covers=start.covers + end.covers + tuple(h.number for h in halts if h.number is not None),
        overland=True,
        halts=tuple(halts),
        readings=start.readings + middle + end.readings,
    )
