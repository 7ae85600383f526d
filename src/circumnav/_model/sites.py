"""What a place in a request means among a network's numbered cities."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol

from circumnav._errors import InputError, quoted
from circumnav._model.trip import Reading


class Passage(NamedTuple):
    """One way to make a stop. If the two cities differ, a surface leg joins them."""

    arrive: int
    leave: int
    # What that surface leg adds. A search fills these in.
    cost: int = 0
    winding: int = 0


@dataclass(frozen=True)
class Site:
    """An airport, a city with several, or a stretch overland."""

    name: str
    # What it is, whether or not any flight serves it: an airport's code, or those of a city.
    parts: frozenset[Hashable]
    passages: tuple[Passage, ...]  # Empty if no flight serves it.
    covers: tuple[int, ...]  # The cities that lie wholly within it.
    overland: bool = False
    readings: tuple[Reading, ...] = ()

    @property
    def cities(self) -> list[int]:
        ends = (city for passage in self.passages for city in (passage.arrive, passage.leave))
        return list(dict.fromkeys(ends))


class Locator(Protocol):
    def sites(self, places: Sequence[Any]) -> list[Site]:
        """Raises one InputError for all the places that are unknown."""

    def has_name(self, text: str) -> bool:
        """Whether a city is called exactly this."""

    def are_real(self, cities: Iterable[int]) -> bool:
        """Whether other programs know these by their codes."""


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

    def _site(self, place: Any) -> Site:
        try:
            return single_site(place, self.numbers[place])
        except (KeyError, TypeError):
            ends = place.split("//") if isinstance(place, str) else []
        if len(ends) != 2:
            raise InputError(f"{quoted(place)} is not a city of this network")
        return overland(*self.sites(ends))


def single_site(city: Hashable, number: int) -> Site:
    name = city if isinstance(city, str) else f"city {city}"
    return Site(name, frozenset([number]), (Passage(number, number),), (number,))


def overland(start: Site, end: Site) -> Site:
    return Site(
        name=f"{start.name}//{end.name}",
        parts=start.parts | end.parts,
        passages=tuple(Passage(arrive, leave) for arrive in start.cities for leave in end.cities),
        covers=start.covers + end.covers,
        overland=True,
        readings=start.readings + end.readings,
    )
