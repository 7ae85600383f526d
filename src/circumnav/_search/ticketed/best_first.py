"""A* over the phases, for the best trip from one airport that keeps some watches within limits."""

from collections.abc import Hashable, Iterator, Sequence
from functools import cache
from heapq import heappop, heappush
from itertools import count
from operator import le
from typing import NamedTuple

from circumnav._columns import Ints
from circumnav._search.limits import Budget
from circumnav._search.ticketed.bounds import Bounds
from circumnav._search.ticketed.moves import Group, Move
from circumnav._search.ticketed.phases import FINISH, Phase
from circumnav._search.ticketed.watches import Counters, Watch

_STEPS_PER_LABEL = 3000


class _Label(NamedTuple):
    phase: int
    city: int
    memories: tuple[Hashable, ...]  # One for each watch.
    # No label is worse for having less of any of these: its rank, the spare segments that it has
    # used, its flights, and its count in each watch.
    totals: tuple[int, ...]
    previous: "_Label | None"
    move: Move | None


_RANK, _USED, _FLIGHTS, _COUNTS = range(4)


class BestFirst:
    def __init__(
        self,
        phases: Sequence[Phase],
        bounds: Bounds,
        counters: Counters,
        start: int,
        budget: Budget,
    ) -> None:
        self._phases, self._bounds, self._counters = phases, bounds, counters
        self._start, self._budget = start, budget
        self._ranks_to_go = bounds.least_to_go(lambda group: group.ranks)
        self._counts_to_go = cache(self._least_counts)

    def least_rank(self, spare: int) -> int:
        """Of any trip, whatever it counts. UNREACHABLE if the segments are too few."""
        return self._ranks_to_go[-1][spare * self._bounds.widths[-1] + self._start]

    def is_hopeless(self, watch: Watch, spare: int) -> bool:
        """Whether the bounds show that every trip passes this limit."""
        least = self._counts_to_go(watch)
        cell = spare * self._bounds.widths[-1] + self._start
        return least is not None and least[-1][cell] > watch.most

    def best(
        self, watches: Sequence[Watch], spare: int, max_flights: int, rank_to_beat: int
    ) -> list[Move] | None:
        if any(self.is_hopeless(watch, spare) for watch in watches):
            return None
        nothing = (None,) * len(watches), (0,) * (_COUNTS + len(watches))
        label = _Label(len(self._phases) - 1, self._start, *nothing, None, None)
        pareto_sets: dict[Hashable, list[tuple[int, ...]]] = {}
        # A move waits here until its turn, and is only then counted and made into a label.
        waiting: list[tuple[int, int, _Label, Group, int, int]] = []
        newest_first = count(0, -1)
        while label.phase != FINISH:
            for bound, group, row, phase in self._ways_on(label, spare, rank_to_beat):
                heappush(waiting, (bound, next(newest_first), label, group, row, phase))
            for tried in count(1):
                if not waiting:
                    return None
                _, _, previous, group, row, phase = heappop(waiting)
                longer = self._extended(previous, group, row, phase, watches, spare)
                if (
                    longer
                    and longer.totals[_FLIGHTS] <= max_flights
                    and _admit(pareto_sets, longer)
                ):
                    label = longer
                    self._budget.spend(tried * _STEPS_PER_LABEL, len(waiting))
                    break
        return _moves_of(label)

    def _ways_on(
        self, label: _Label, spare: int, rank_to_beat: int
    ) -> Iterator[tuple[int, Group, int, int]]:
        """Each move that may lead to a better trip, with the least rank of such a trip."""
        rank, left = label.totals[_RANK], spare - label.totals[_USED]
        for group, phase in self._phases[label.phase].exits:
            to_go, width = self._ranks_to_go[phase], self._bounds.widths[phase]
            for row in group.rows_from.get(label.city, ()):
                if (then_left := left - group.extras[row]) >= 0:
                    bound = rank + group.ranks[row] + to_go[then_left * width + group.heads[row]]
                    if bound < rank_to_beat:
                        yield bound, group, row, phase

    def _extended(
        self,
        label: _Label,
        group: Group,
        row: int,
        phase: int,
        watches: Sequence[Watch],
        spare: int,
    ) -> _Label | None:
        """None if it passes a limit, or must do so later."""
        move = group.moves[row]
        rank, used, flights, *counts = label.totals
        cell = (spare - used - move.extra) * self._bounds.widths[phase] + move.head
        memories = list(label.memories)
        for number, watch in enumerate(watches):
            amount, memories[number] = self._counters.after(watch, group, row, memories[number])
            counts[number] += amount
            least = self._counts_to_go(watch)
            if counts[number] + (least[phase][cell] if least else 0) > watch.most:
                return None
        totals = rank + move.rank, used + move.extra, flights + 1, *counts
        return _Label(phase, move.head, tuple(memories), totals, label, move)

    def _least_counts(self, watch: Watch) -> list[Ints] | None:
        if watch.has_memory:
            return None
        return self._bounds.least_to_go(lambda group: self._counters.amounts(watch, group))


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
