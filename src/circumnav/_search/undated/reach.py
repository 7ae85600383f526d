"""Where a trip from home can go at all, whatever its dates and laps."""

from functools import cached_property

from circumnav._search.arcs import Arcs
from circumnav._search.problem import Problem


class Reach:
    def __init__(self, arcs: Arcs, problem: Problem) -> None:
        self._all_arcs, self._problem = arcs, problem
        onward: dict[int, list[int]] = {}
        backward: dict[int, list[int]] = {}
        for arrive, leave in {(p.arrive, p.leave) for stop in problem.stops for p in stop.passages}:
            if arrive != leave:
                onward.setdefault(arrive, []).append(leave)
                backward.setdefault(leave, []).append(arrive)
        home = problem.home
        self._reached = arcs.reachable(home.departures, onward)
        self._can_leave = any(self._reached)
        self._can_return = any(self._reached[city] for city in home.arrivals)
        self._returning = arcs.turned_round().reachable(home.arrivals, backward)
        for city in home.departures:
            self._reached[city] = 1
        for city in home.arrivals:
            self._returning[city] = 1

    @cached_property
    def arcs(self) -> Arcs:
        """Those on some way out and back: no trip can use any other."""
        return self._all_arcs.within(bytes(map(min, self._reached, self._returning)))

    def obstacle(self) -> str | None:
        home = self._problem.home.name
        if not self._can_leave:
            return f"{home} cannot be left: no flight leaves it"
        for stop in self._problem.stops:
            passages = [passage for passage in stop.passages if self._reached[passage.arrive]]
            if not passages:
                return f"{stop.name} cannot be reached from {home}"
            if not any(self._returning[passage.leave] for passage in passages):
                return f"{stop.name} cannot be left: there is no way from it back to {home}"
        return None if self._can_return else f"there is no way back to {home}"
