"""Checks a request, picks the search for it, and says why if there is no trip."""

import unicodedata
import warnings
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property
from itertools import chain
from operator import neg
from typing import Generic

from circumnav._errors import InputError, InputWarning, counted, mismatch, quoted
from circumnav._model.geo import DIRECTIONS, Direction
from circumnav._model.graph import MAX_CITIES
from circumnav._model.network import collection, heading_of, integer
from circumnav._model.timetable import Timetable
from circumnav._model.trip import City, Trip
from circumnav._progress import Progress, silent
from circumnav._search.arcs import Arcs, column, filled
from circumnav._search.tour import MAX_TOTAL, MAX_UNORDERED_STOPS, Wish, cheapest_tour
from circumnav._search.two_way import TwoWaySearch

_LEFT_OUT = -1


class Planner(Generic[City]):
    """The arguments are those of `cheapest_trip`."""

    def __init__(
        self,
        timetable: Timetable[City],
        home: City,
        *,
        via: Iterable[City] = (),
        in_order: bool = False,
        direction: Direction | None = None,
        max_flights: int | None = None,
        avoid: Iterable[City] = (),
        airlines: Iterable[str] | None = None,
        progress: Progress = silent,
    ) -> None:
        self._timetable, self._progress = timetable, progress
        wanted = [
            (city, timetable.locate(city)) for city in (home, *collection(via, "via", MAX_CITIES))
        ]
        self._unserved = [city for city, number in wanted if number is None]
        self._visited = [number for _, number in wanted if number is not None]
        self._avoided = set(map(timetable.locate, collection(avoid, "avoid", MAX_CITIES))) - {None}
        for city, number in wanted:
            if number in self._avoided:
                raise InputError(f"{city} cannot be both visited and avoided")
        self._airlines = None if airlines is None else self._known_airlines(airlines)
        if max_flights is not None:
            max_flights = integer(max_flights, "max flights", 1, MAX_TOTAL)
        heading = 0 if direction is None else heading_of(direction, "direction")
        start, *stops = self._visited or [_LEFT_OUT]
        self._wish = Wish(start, _needed(start, stops, in_order), in_order, heading, max_flights)

    def trip(self) -> Trip[City] | None:
        if self._unserved:
            return None
        timetable, home = self._timetable, self._wish.home
        if self._is_contest_problem():
            search = TwoWaySearch(timetable.graph, home)
            arcs = search.route() if search.found() else None
        elif self._obstacle():
            return None
        else:
            arcs = self._tour(self._round_trip_arcs, self._wish)
        return None if arcs is None else timetable.trip(arcs, via=self._visited[1:])

    def reason(self) -> str:
        """Why `trip` found nothing: the first condition that cannot be met."""
        if self._unserved:
            return f"{self._unserved[0]} cannot be reached or left: no flight serves it"
        limits = " on the flights allowed" if self._avoided or self._airlines is not None else ""
        if obstacle := self._obstacle():
            return obstacle + limits

        wish, arcs = self._wish, self._round_trip_arcs
        home = self._name(wish.home)
        if wish.max_flights is not None:
            shortest = self._tour(arcs.costing_flights(), replace(wish, max_flights=None))
            if shortest:
                return f"it needs at least {counted(len(shortest), 'flight')}{limits}"
        if wish.heading and self._tour(arcs, replace(wish, heading=0, max_flights=None)):
            wanted, other = DIRECTIONS[wish.heading], DIRECTIONS[-wish.heading]
            return f"there is no way round {wanted}ward from {home}{limits}, only {other}ward"
        return f"every way out of {home} and back{limits} flies as far east as west"

    def _obstacle(self) -> str | None:
        home = self._name(self._wish.home)
        reached, returning = self._reach
        if not any(reached):
            return f"{home} cannot be left: no flight leaves it"
        for stop in self._wish.stops:
            if stop != self._wish.home and not reached[stop]:
                return f"{self._name(stop)} cannot be reached from {home}"
            if stop != self._wish.home and not returning[stop]:
                return f"{self._name(stop)} cannot be left: there is no way from it back to {home}"
        return None if reached[self._wish.home] else f"there is no way back to {home}"

    def _tour(self, arcs: Arcs, wish: Wish) -> list[int] | None:
        return cheapest_tour(arcs, wish, self._progress)

    def _is_contest_problem(self) -> bool:
        timetable, wish = self._timetable, self._wish
        constrained = wish.stops or wish.heading or wish.max_flights or self._avoided
        return (
            not (timetable.one_way or constrained)
            and self._airlines is None
            and timetable.graph.unit_labels
        )

    @cached_property
    def _allowed_arcs(self) -> Arcs:
        graph, names = self._timetable.graph, self._timetable.airlines
        tails, heads = column(graph.origins), column(graph.destinations)
        costs, laps = column(graph.costs), column(graph.laps)
        ids = column(range(0, 2 * graph.flight_count, 2))
        if not self._timetable.one_way:
            tails, heads = column(chain(tails, heads)), column(chain(heads, tails))
            costs, laps = column(chain(costs, costs)), column(chain(laps, map(neg, laps)))
            ids = column(chain(ids, range(1, 2 * graph.flight_count, 2)))
        if self._airlines is not None and names:
            for row, arc in enumerate(ids):
                if names[arc >> 1] not in self._airlines:
                    tails[row] = _LEFT_OUT
        arcs = Arcs(graph.city_count, tails, heads, costs, laps, filled(1, len(ids)), ids)
        if not self._avoided:
            return arcs
        return arcs.within(column(city not in self._avoided for city in range(graph.city_count)))

    @cached_property
    def _reach(self) -> tuple[memoryview, memoryview]:
        """Flags for the cities that home leads to, and for those that lead home."""
        arcs, home = self._allowed_arcs, self._wish.home
        return arcs.reachable(home), arcs.turned_round().reachable(home)

    @cached_property
    def _round_trip_arcs(self) -> Arcs:
        """Home's strongly connected component: no trip can use anything else."""
        return self._allowed_arcs.within(column(map(min, *self._reach)))

    def _known_airlines(self, airlines: Iterable[str]) -> set[str]:
        """The timetable's spellings of the wanted airlines, in any letter case."""
        if self._timetable.airlines is None:
            raise InputError("cannot choose airlines: these flights name none")
        wanted = collection(airlines, "airlines", MAX_CITIES)
        if not all(isinstance(name, str) for name in wanted):
            raise mismatch("airlines", quoted(wanted), "strings")
        known = {name: _folded(name) for name in set(self._timetable.airlines) if name}
        flying, chosen = set(known.values()), {_folded(name) for name in wanted}
        if missing := [quoted(name) for name in wanted if _folded(name) not in flying]:
            warnings.warn(f"no flight is by {', '.join(missing)}", InputWarning, stacklevel=4)
        return {name for name, folded in known.items() if folded in chosen}

    def _name(self, city: int) -> str:
        name = self._timetable.cities[city]
        return name if isinstance(name, str) else f"city {name}"


def _folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name).casefold()


def _needed(home: int, stops: list[int], in_order: bool) -> list[int]:
    """The stops that the trip's own start and end do not already provide."""
    if in_order:
        stops = stops[1:] if stops[:1] == [home] else stops
        return stops[:-1] if stops[-1:] == [home] else stops
    stops = [stop for stop in dict.fromkeys(stops) if stop != home]
    if len(stops) > MAX_UNORDERED_STOPS:
        expected = f"at most {MAX_UNORDERED_STOPS}, or any number in a fixed order"
        raise mismatch("via", f"{len(stops)} stops", expected)
    return stops
