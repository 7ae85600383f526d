"""A* over the phases, for the best trip from one airport that keeps some resources in limits."""

from collections.abc import Hashable, Iterator, Sequence, Set
from heapq import heappop, heappush
from itertools import count
from operator import le
from typing import NamedTuple

from circumnav._search.limits import Budget
from circumnav._search.problem import Order
from circumnav._search.ticketed.lowering import UNREACHABLE
from circumnav._search.ticketed.moves import Move
from circumnav._search.ticketed.phases import FINISH, Bounds, Exit
from circumnav._search.ticketed.resources import Counters, Resource, ResourceBound, ResourceBounds

_STEPS_PER_MOVE = 2000


class Terms(NamedTuple):
    """Which trips a search is for."""

    phase: int  # In which they leave home.
    spare: int  # The segments allowed, beyond those that are set aside.
    cap: int
    rank_to_beat: int = UNREACHABLE
    stopovers: int = 0  # The fewest.
    known: Set[Order] = frozenset()  # The orders that are not wanted, and all their beginnings.


class _Label(NamedTuple):
    phase: int
    city: int
    stopovers: int  # Counted only up to the fewest that are needed.
    order: Order | None  # Of its stops, for as long as that is a known one.
    memories: tuple[Hashable, ...]  # One for each resource.
    # No label is worse for having less of any of these: its rank, the spare segments that it has
    # used, its flights, and its count on each resource.
    totals: tuple[int, ...]
    previous: "_Label | None"
    move: Move | None


_RANK, _USED, _FLIGHTS, _COUNTS = range(4)


class _Waiting(NamedTuple):
    """A move from a label. It is counted only when its turn comes, and most never get one."""

    least_rank: int  # Of any trip that goes this way.
    age: int  # Of equals the newest goes first, since it is nearest its end.
    label: _Label
    exit: Exit
    row: int


class BestFirst:
    def __init__(self, bounds: Bounds, counters: Counters, start: int, budget: Budget) -> None:
        self._bounds, self._start = bounds, start
        self._ranks_to_go = bounds.least_to_go(lambda group: group.ranks, budget)
        self._resource_bounds = ResourceBounds(counters, bounds)

    def least_rank(self, terms: Terms) -> int:
        """Of any trip, whatever it counts. UNREACHABLE if the segments are too few."""
        return self._ranks_to_go[terms.phase][self._first_cell(terms)]

    def is_hopeless(self, resources: Sequence[Resource], terms: Terms, budget: Budget) -> bool:
        """Whether the bounds alone show that every trip passes one of these limits."""
        bounds, cell = self._resource_bounds.of(resources, budget), self._first_cell(terms)
        return any(bound.least_to_go(None, terms.phase, cell) > bound.most for bound in bounds)

    def best(
        self, resources: Sequence[Resource], terms: Terms, budget: Budget
    ) -> list[Move] | None:
        if self.is_hopeless(resources, terms, budget):
            return None
        bounds = list(self._resource_bounds.of(resources, budget))
        memories, totals = (None,) * len(bounds), (0,) * (_COUNTS + len(bounds))
        order = () if terms.known else None
        first = _Label(terms.phase, self._start, 0, order, memories, totals, None, None)
        pareto_sets: dict[Hashable, list[tuple[int, ...]]] = {}
        ages = count(0, -1)
        waiting = sorted(self._ways_on(first, terms, ages))
        while waiting:
            label = self._extended(heappop(waiting), bounds, terms)
            if not label or label.totals[_FLIGHTS] > terms.cap or not _admit(pareto_sets, label):
                continue
            if label.phase == FINISH and label.order is None and label.stopovers == terms.stopovers:
                return _moves_of(label)
            ways_on = list(self._ways_on(label, terms, ages))
            for way_on in ways_on:
                heappush(waiting, way_on)
            budget.spend(_STEPS_PER_MOVE * (1 + len(ways_on)), len(waiting))
        return None

    def _ways_on(self, label: _Label, terms: Terms, ages: Iterator[int]) -> Iterator[_Waiting]:
        rank, left = label.totals[_RANK], terms.spare - label.totals[_USED]
        for exit in self._bounds.phases[label.phase].exits:
            group, phase, _ = exit
            to_go, width = self._ranks_to_go[phase], self._bounds.widths[phase]
            for row in group.rows_from.get(label.city, ()):
                if (then_left := left - group.extras[row]) >= 0:
                    least = rank + group.ranks[row] + to_go[then_left * width + group.heads[row]]
                    if least < terms.rank_to_beat:
                        yield _Waiting(least, next(ages), label, exit, row)

    def _extended(
        self, waiting: _Waiting, bounds: Sequence[ResourceBound], terms: Terms
    ) -> _Label | None:
        """None if it passes a limit, or must do so later."""
        _, _, label, (group, phase, stops), row = waiting
        move = group.moves[row]
        rank, used, flights, *counts = label.totals
        cell = (terms.spare - used - move.extra) * self._bounds.widths[phase] + move.head
        memories = list(label.memories)
        for at, bound in enumerate(bounds):
            amount, memories[at] = bound.after(group, row, memories[at])
            counts[at] += amount
            if counts[at] + bound.least_to_go(memories[at], phase, cell) > bound.most:
                return None
        totals = rank + move.rank, used + move.extra, flights + 1, *counts
        stopovers, order = label.stopovers, label.order
        if stops:
            move, stopovers = move._replace(stops=stops), min(stopovers + 1, terms.stopovers)
            order = order + stops if order is not None and order + stops in terms.known else None
        return _Label(phase, move.head, stopovers, order, tuple(memories), totals, label, move)

    def _first_cell(self, terms: Terms) -> int:
        return terms.spare * self._bounds.widths[terms.phase] + self._start


def _admit(pareto_sets: dict[Hashable, list[tuple[int, ...]]], label: _Label) -> bool:
    """Keep a label's totals, unless those of an earlier one at its state dominate them."""
    state = label.phase, label.city, label.stopovers, label.order, label.memories
    rivals = pareto_sets.setdefault(state, [])
    if any(all(map(le, rival, label.totals)) for rival in rivals):
        return False
    rivals.append(label.totals)
    return True


def _moves_of(last: _Label) -> list[Move]:
    moves, label = [], last
    while label.move and label.previous:
        moves.append(label.move)
        label = label.previous
    return moves[::-1]
