"""A* over the phases, for the best trip from one airport that keeps some resources in limits."""

from collections.abc import Hashable, Iterator, Sequence, Set
from heapq import heappop, heappush
from itertools import count
from operator import le
from typing import NamedTuple

from circumnav._columns import Ints
from circumnav._search.calendar.durations import Duration
from circumnav._search.limits import Budget
from circumnav._search.problem import Order
from circumnav._search.ticketed.clock import Clock, When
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
    clock: Clock | None = None
    keeps_histories: bool = False  # Whether labels that came by other stops or days all stay.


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
    when: When | None
    last_stop: int  # A number for the label that made it.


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
        self._days_to_go: list[Ints] = []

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
        return next(self.all_trips(resources, terms, budget), None)

    def all_trips(
        self, resources: Sequence[Resource], terms: Terms, budget: Budget
    ) -> Iterator[list[Move]]:
        """Those that are not dominated, the best first."""
        when = terms.clock.start() if terms.clock else None
        if (terms.clock and not when) or self.is_hopeless(resources, terms, budget):
            return
        if terms.clock and not self._days_to_go:
            self._days_to_go = self._bounds.least_to_go(terms.clock.least_days, budget)
        bounds = list(self._resource_bounds.of(resources, budget))
        memories, totals = (None,) * len(bounds), (0,) * (_COUNTS + len(bounds))
        order = () if terms.known else None
        first = _Label(terms.phase, self._start, 0, order, memories, totals, None, None, when, 0)
        pareto_sets, ages = _ParetoSets(terms), count(0, -1)
        waiting = sorted(self._ways_on(first, terms, ages))
        while waiting:
            label = self._extended(heappop(waiting), bounds, terms)
            if not label or label.totals[_FLIGHTS] > terms.cap or pareto_sets.passes_time(label):
                continue
            label = self._timed(label, terms, next(ages)) if terms.clock else label
            if not label or not pareto_sets.admit(label):
                continue
            if label.phase == FINISH and label.order is None and label.stopovers == terms.stopovers:
                yield _moves_of(label)
            ways_on = list(self._ways_on(label, terms, ages))
            for way_on in ways_on:
                heappush(waiting, way_on)
            budget.spend(_STEPS_PER_MOVE * (1 + len(ways_on)), len(waiting))

    def _timed(self, label: _Label, terms: Terms, number: int) -> _Label | None:
        """Bring its time past its last move. None if it cannot then keep the calendar."""
        assert terms.clock and label.when and label.move
        spare = terms.spare - label.totals[_USED]
        to_go = self._days_to_go[label.phase][spare * self._bounds.widths[label.phase] + label.city]
        when = terms.clock.after(label.when, label.move, label.phase == FINISH, to_go)
        last_stop = number if label.move.stops else label.last_stop
        return when and label._replace(when=when, last_stop=last_stop)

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
        return _Label(
            phase,
            move.head,
            stopovers,
            order,
            tuple(memories),
            totals,
            label,
            move,
            label.when,
            label.last_stop,
        )

    def _first_cell(self, terms: Terms) -> int:
        return terms.spare * self._bounds.widths[terms.phase] + self._start


class _ParetoSets:
    def __init__(self, terms: Terms) -> None:
        self._clock, self._keeps_histories = terms.clock, terms.keeps_histories
        self._labels: dict[Hashable, list[_Label]] = {}
        self._ways: dict[Hashable, list[tuple[tuple[int, ...], Duration]]] = {}

    def passes_time(self, label: _Label) -> bool:
        """Whether an earlier way from the same stop beats this one, even if it came too soon."""
        if not (self._clock and self._clock.may_wait and label.when and label.move):
            return False
        days, flights = self._clock.way_after(label.when, label.move), label.totals[_FLIGHTS]
        key = _state_of(label), label.last_stop, label.move.stops, label.move.passage
        rivals = self._ways.setdefault(key, [])
        for totals, own in rivals:
            is_as_quick = own is days or (totals[_FLIGHTS] < flights and own.is_never_slower(days))
            if is_as_quick and all(map(le, totals, label.totals)):
                return True
        rivals.append((label.totals, days))
        return False

    def admit(self, label: _Label) -> bool:
        """Keep a label, unless an earlier one at its state dominates it."""
        is_on_a_way = self._clock and self._clock.may_wait and label.move and not label.move.stops
        if self._keeps_histories or is_on_a_way:  # It may yet beat a way that only passes time.
            return True
        rivals = self._labels.setdefault(_state_of(label), [])
        for rival in rivals:
            is_as_free = not (rival.when and label.when) or rival.when.covers(label.when)
            if is_as_free and all(map(le, rival.totals, label.totals)):
                return False
        rivals.append(label)
        return True


def _state_of(label: _Label) -> Hashable:
    return label.phase, label.city, label.stopovers, label.order, label.memories


def _moves_of(last: _Label) -> list[Move]:
    moves, label = [], last
    while label.move and label.previous:
        moves.append(label.move)
        label = label.previous
    return moves[::-1]
