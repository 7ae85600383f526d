"""Contest columns as a network's contents, for when the route is wanted as well as its cost."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from circumnav._columns import Ints
from circumnav._columns.column import as_array
from circumnav._globe.place import Place
from circumnav._model.checks import integer
from circumnav._model.contents import Contents
from circumnav._model.sites import Site, single_site
from circumnav._model.trip import Background
from circumnav._readers.contest.text import Contest

_ARCSECONDS_PER_DEGREE = 3600


@dataclass(frozen=True)
class _Cities(Sequence[Place]):
    """Their places are made only when asked for."""

    longitudes: Ints

    def __len__(self) -> int:
        return len(self.longitudes)

    def __getitem__(self, city: Any) -> Any:
        return Place(self.longitudes[city] / _ARCSECONDS_PER_DEGREE)

    def sites(self, places: Sequence[Any]) -> list[Site]:
        return [single_site(city, integer(city, "city", 1, len(self)) - 1) for city in places]

    def has_name(self, text: str) -> bool:
        return False

    def airport_code(self, city: Hashable) -> str:
        return str(city)

    def are_real(self, cities: Iterable[int]) -> bool:
        return False


def contest_contents(contest: Contest) -> Contents[int]:
    cities = _Cities(as_array(contest.longitudes))
    return Contents(
        graph=contest.graph,
        one_way=False,
        background=Background("contest"),
        cities=range(1, len(cities) + 1),
        places=cities,
        locator=cities,
        headings=as_array(contest.headings),
    )
