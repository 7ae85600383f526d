"""Where a trip may go by land without being told to. docs/routes.md has the rules."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from functools import cache, cached_property
from itertools import permutations
from math import ceil
from typing import Any

from circumnav._errors import note
from circumnav._globe.sphere import km_apart
from circumnav._model.contents import Contents
from circumnav._model.sites import Passage, Site
from circumnav._places.roads import Roadhead, known_code, reached_from, roadhead_of
from circumnav._search.problem import LocatedStop

KM_A_NIGHT = 100
MOST_AIRPORTS = 20  # Of one stop. A table may have hundreds in a country.


class Overland:
    """For one home, which is left and reached by air."""

    def __init__(self, contents: Contents[Any], home: Site, avoided: Collection[int]) -> None:
        assert contents.places is not None and contents.background.overland is not None
        self._contents, self._places = contents, contents.places
        self._most_km = contents.background.overland
        self._barred = {*home.cities, *avoided}
        # A comparison asks again for each of its rows.
        self._roadhead = cache(self._roadhead_at)
        self._link = cache(self._link_between)
        self._all_crossings = cache(self._crossings_among)

    def crossings(self, passages: Sequence[Passage], nights: int) -> tuple[Passage, ...]:
        """The further ways to make a country or a region, on a stay of so many nights."""
        cities = tuple(passage.arrive for passage in passages)
        return tuple(one for one in self._all_crossings(cities) if one.nights <= nights)

    def links(self, stops: Sequence[LocatedStop]) -> tuple[Passage, ...]:
        """The surface legs between the airports of different stops."""
        places = defaultdict(set)
        for stop in stops:
            for city in self._with_roads(stop.arrivals) | self._with_roads(stop.departures):
                places[city].add(stop.place)
        links = (
            self._link(start, end)
            for start, end in permutations(places, 2)
            if len(places[start] | places[end]) > 1
        )
        return tuple(filter(None, links))

    def _link_between(self, start: int, end: int) -> Passage | None:
        here, there = self._roadhead(start), self._roadhead(end)
        assert here is not None and there is not None
        if km_apart(here.place, there.place) <= self._most_km and here.leads_to(there):
            return self._contents.passage((start, end))
        return None

    def _crossings_among(self, cities: tuple[int, ...]) -> list[Passage]:
        roadheads, crossings = self._with_roads(cities), []
        for start, here in roadheads.items():
            reached = reached_from(here, roadheads.values())
            for end, there in roadheads.items():
                if start != end and there in reached:
                    nights = max(1, ceil(km_apart(here.place, there.place) / KM_A_NIGHT))
                    crossings.append(self._contents.passage((start, end))._replace(nights=nights))
        return crossings

    def _with_roads(self, cities: Iterable[int]) -> dict[int, Roadhead]:
        """Of many, only those with the most flights."""
        allowed = (city for city in cities if city not in self._barred)
        roadheads = {city: one for city in allowed if (one := self._roadhead(city))}
        if len(roadheads) <= MOST_AIRPORTS:
            return roadheads
        busiest = sorted(roadheads, key=lambda city: -self._flights_at[city])[:MOST_AIRPORTS]
        return {city: roadheads[city] for city in busiest}

    def _roadhead_at(self, city: int) -> Roadhead | None:
        name, place = self._contents.cities[city], self._places[city]
        code = self._contents.locator.airport_code(name)
        if known_code(code, place) is None:
            note(f"{name} is not an airport that we know, so only // goes overland from it")
        return roadhead_of(code, place)

    @cached_property
    def _flights_at(self) -> Counter[int]:
        graph = self._contents.graph
        return Counter(graph.origins) + Counter(graph.destinations)
