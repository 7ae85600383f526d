"""A* over the phases, for the best trip from one airport that keeps some resources in limits."""

from collections.abc import Hashable, Iterator, Sequence
from heapq import heappop, heappush
from itertools import count
from operator import le
from typing import NamedTuple

from circumnav._search.limits import Budget
from circumnav._search.ticketed.bounds import Bounds
from circumnav._search.ticketed.moves import Move
from circumnav._search.ticketed.phases import FINISH, Exit
from circumnav._search.ticketed.resources import Counters, Resource, ResourceBound, ResourceBounds

_STEPS_PER_MOVE = 2000


class _Label(NamedTuple):
    phase: int
    city: int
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

    def least_rank(self, spare: int) -> int:
        """Of any trip, whatever it counts. UNREACHABLE if the segments are too few."""
        return self._ranks_to_go[-1][self._first_cell(spare)]

    def is_hopeless(self, resources: Sequence[Resource], spare: int, budget: Budget) -> bool:
        """Whether the bounds alone show that every trip passes one of these limits."""
        phase, cell = len(self._bounds.phases) - 1, self._first_cell(spare)
        resource_bounds = self._resource_bounds.of(resources, budget)
        return any(bound.least_to_go(None, phase, cell) > bound.most for bound in resource_bounds)

    def best(
        self, resources: Sequence[Resource], spare: int, cap: int, rank_to_beat: int, budget: Budget
    ) -> list[Move] | None:
        if self.is_hopeless(resources, spare, budget):
            return None
        resource_bounds = list(self._resource_bounds.of(resources, budget))
        memories, totals = (None,) * len(resource_bounds), (0,) * (_COUNTS + len(resource_bounds))
        first = _Label(len(self._bounds.phases) - 1, self._start, memories, totals, None, None)
        pareto_sets: dict[Hashable, list[tuple[int, ...]]] = {}
        ages = count(0, -1)
        waiting = sorted(self._ways_on(first, spare, rank_to_beat, ages))
        while waiting:
            label = self._extended(heappop(waiting), resource_bounds, spare)
            if label is None or label.totals[_FLIGHTS] > cap or not _admit(pareto_sets, label):
                continue
            if label.phase == FINISH:
                return _moves_of(label)
            ways_on = list(self._ways_on(label, spare, rank_to_beat, ages))
            for way_on in ways_on:
                heappush(waiting, way_on)
            budget.spend(_STEPS_PER_MOVE * (1 + len(ways_on)), len(waiting))
        return None

    def _ways_on(
        self, label: _Label, spare: int, rank_to_beat: int, ages: Iterator[int]
    ) -> Iterator[_Waiting]:
        rank, left = label.totals[_RANK], spare - label.totals[_USED]
        for exit in self._bounds.phases[label.phase].exits:
            group, phase = exit
            to_go, width = self._ranks_to_go[phase], self._bounds.widths[phase]
            for row in group.rows_from.get(label.city, ()):
                if (then_left := left - group.extras[row]) >= 0:
                    least = rank + group.ranks[row] + to_go[then_left * width + group.heads[row]]
                    if least < rank_to_beat:
                        yield _Waiting(least, next(ages), label, exit, row)

    def _extended(
        self, waiting: _Waiting, resource_bounds: Sequence[ResourceBound], spare: int
    ) -> _Label | None:
        """None if it passes a limit, or must do so later."""
        _, _, label, (group, phase), row = waiting
        move = group.moves[row]
        rank, used, flights, *counts = label.totals
        cell = (spare - used - move.extra) * self._bounds.widths[phase] + move.head
        memories = list(label.memories)
        for at, bound in enumerate(resource_bounds):
            amount, memories[at] = bound.after(group, row, memories[at])
            counts[at] += amount
            if counts[at] + bound.least_to_go(memories[at], phase, cell) > bound.most:
                return None
        totals = rank + move.rank, used + move.extra, flights + 1, *counts
        return _Label(phase, move.head, tuple(memories), totals, label, move)

    def _first_cell(self, spare: int) -> int:
        return spare * self._bounds.widths[-1] + self._start


def _admit(pareto_sets: dict[Hashable, list[tuple[int, ...]]], label: _Label) -> bool:
    """Keep a label's totals, unless those of an earlier one at its state dominate them."""
    rivals = pareto_sets.setdefault((label.phase, label.city, label.memories), [])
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
