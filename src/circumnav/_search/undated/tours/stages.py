"""The lattices of one branch, each made from the one before, and each of a size that fits."""

from collections.abc import Callable, Iterable, Sequence
from math import inf
from typing import NamedTuple

from circumnav._search.undated.tours.lattice import Lattice
from circumnav._search.undated.tours.memories import Memories
from circumnav._search.undated.tours.refining import Refinement
from circumnav._search.undated.tours.side import Scope, Side
from circumnav._search.undated.tours.table import Table

# These affect only the speed.
_NEIGHBOURS, _FEWER_NEIGHBOURS = 3, (1, 0)
# Times the bound. Where no lattice of every useful trip fits, one of the cheaper trips may.
_LOWER_CEILINGS, _SCOUTED = (1.08, 1.05, 1.03), 1.02
_ROUTES_LEARNT_FROM, _NEW_NEIGHBOURS_PER_STOP = 15, (0.75, 0.2)
_MOST_ARCS_TO_GROW = 1_000_000


class Stage(NamedTuple):
    lattice: Lattice
    table: Table  # That the first lattice was made from.
    ceiling: float  # No trip of use that the lattice lacks has a lower rank.
    memories: Memories


class Stages:
    def __init__(self, side: Side, scope: Scope) -> None:
        assert side.timing is not None and scope.trip is not None
        self._side, self._layers_of = side, scope.layers_of
        self._axis = side.timing.axis(scope.trip)

    def scout(self, table: Table, bound: float) -> Lattice | None:
        """A small lattice of the nearly cheapest routes, in any weather. It gives no bound."""
        refinement = self._refinement(_SCOUTED * bound)
        refinement.waive_charges()
        return refinement.of_table(table)

    def first(self, filled: Callable[[int], Table], bound: float, limit: float) -> Stage | None:
        """`filled` gives a filled table with so many neighbours."""
        ceilings = [share * bound for share in _LOWER_CEILINGS if bound < share * bound < limit]
        tries = [(neighbours, inf) for neighbours in (_NEIGHBOURS, *_FEWER_NEIGHBOURS)]
        for neighbours, ceiling in [*tries, *((_NEIGHBOURS, one) for one in ceilings)]:
            table = filled(neighbours)
            if lattice := self._refinement(min(ceiling, limit)).of_table(table):
                return Stage(lattice, table, ceiling, self._nearest(neighbours))
        return None

    def after(self, stage: Stage, routes: Iterable[Sequence[int]], limit: float) -> Stage:
        """One in which the circles of these relaxed routes are forbidden, if it has room."""
        moves, limit = self._side.moves, min(limit, stage.ceiling)
        orders = [moves.stops_along(route) for route in routes][-_ROUTES_LEARNT_FROM:]
        for share in _NEW_NEIGHBOURS_PER_STOP if stage.lattice.size <= _MOST_ARCS_TO_GROW else ():
            memories = stage.memories.against(orders, round(share * moves.stop_count))
            if lattice := self._refinement(limit).of_lattice(stage.lattice, memories):
                return stage._replace(lattice=lattice, memories=memories)
        lattice = self._refinement(limit).of_lattice(stage.lattice, self._nearest(0))
        assert lattice is not None
        return stage._replace(lattice=lattice)

    def _refinement(self, limit: float) -> Refinement:
        side = self._side
        return Refinement(side.moves, self._axis, self._layers_of, limit, side.terms.spend)

    def _nearest(self, neighbours: int) -> Memories:
        if self._side.nearness is None:
            return Memories([[] for _ in range(self._side.moves.stop_count)])
        return Memories(self._side.nearness.neighbours(neighbours))
