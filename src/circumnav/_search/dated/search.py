"""The best trip on dated flights."""

from dataclasses import replace
from typing import Any

from circumnav._model.contents import Contents
from circumnav._model.walk import DatedWalk
from circumnav._search.dated.engine import DatedEngine
from circumnav._search.dated.solver import Solver
from circumnav._search.dated.timeline.exits import days_of_leaving, exits_of, window_of
from circumnav._search.dated.timeline.graph import Timeline
from circumnav._search.limits import NO_LIMIT
from circumnav._search.relaxations import loosest_first
from circumnav._search.usable import Usable
from circumnav._search.wish import Wish


class DatedSearch:
    """Searches for any wish on some flights. It keeps the last timeline, to serve the next too."""

    def __init__(self, contents: Contents[Any], usable: Usable) -> None:
        self._contents, self._usable = contents, usable
        self._last: tuple[Wish, Solver] | None = None

    def best(self, wish: Wish) -> DatedWalk | None:
        if self._contents.objective.flights_first:
            return self._with_fewest_flights(wish, takes_any=False)
        return self._cheapest(wish, takes_any=False)

    def any_walk(self, wish: Wish) -> DatedWalk | None:
        return self._cheapest(wish, takes_any=True)

    def fewest_flights(self, wish: Wish) -> int | None:
        walk = self._with_fewest_flights(wish.without("max_flights"), takes_any=True)
        return walk.flights if walk else None

    def timeline(self, wish: Wish) -> Timeline:
        return self._solver(wish).timeline

    def _cheapest(self, wish: Wish, takes_any: bool) -> DatedWalk | None:
        if wish.cap <= len(wish.stops):
            return None  # Each stop needs a landing of its own, and so does home.
        return loosest_first(DatedEngine(self._solver(wish), takes_any), wish)

    def _with_fewest_flights(self, wish: Wish, takes_any: bool) -> DatedWalk | None:
        """Raise the cap from its lower bound, until there is a trip."""
        fewest = self._bound_on_flights(wish)
        if fewest == NO_LIMIT or fewest > wish.cap:
            return None
        if walk := self._cheapest(replace(wish, max_flights=fewest), takes_any):
            return walk
        known = self.any_walk(wish)  # It says how far the cap may have to rise.
        if known is None:
            return None
        for cap in range(fewest + 1, known.flights + 1):
            if walk := self._cheapest(replace(wish, max_flights=cap), takes_any):
                return walk
        return None

    def _bound_on_flights(self, wish: Wish) -> int:
        solver = self._solver(wish)
        bounds = []
        for exit in exits_of(solver.timeline, wish):
            if days := days_of_leaving(solver.timeline, wish, exit.cities):
                bounds.append(solver.fewest_flights(window_of(solver.timeline, wish, exit, days)))
        return min(bounds, default=NO_LIMIT)

    def _solver(self, wish: Wish) -> Solver:
        """Wishes that differ only in these limits share a timeline."""
        assert self._contents.schedule is not None
        shape = wish.without("max_flights", "max_days")
        if not self._contents.schedule.daily:  # Else the dates decide on which days those go.
            shape = shape.without("depart", "return_by")
        if self._last is None or self._last[0] != shape:
            self._last = None  # Free the old one first.
            self._last = shape, Solver(Timeline(self._contents, self._usable, wish), wish)
        return self._last[1]
