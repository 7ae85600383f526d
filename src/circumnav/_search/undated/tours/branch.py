"""Try ever harder to settle some of the trips: raise their bound, and sweep through them."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import islice
from math import inf
from typing import NamedTuple

from circumnav._search.limits import too_large
from circumnav._search.problem import Order
from circumnav._search.undated.tours.ascent import Ascent
from circumnav._search.undated.tours.nodes import Move
from circumnav._search.undated.tours.prices import Prices, Rule
from circumnav._search.undated.tours.pruning import useful_moves
from circumnav._search.undated.tours.room import Room
from circumnav._search.undated.tours.side import Scope, Side
from circumnav._search.undated.tours.sweep import Sweep
from circumnav._search.undated.tours.table import Table
from circumnav._search.undated.tours.timing import timeless_axis


class _Round(NamedTuple):
    neighbours: int  # That a relaxed route remembers.
    width: int  # Of the sweep.
    may_know_days: bool = True  # Such a table takes some fifty times as long to fill.


# These affect only the speed. The last round is repeated.
_ROUNDS = (
    _Round(3, 100, may_know_days=False),
    _Round(3, 400, may_know_days=False),
    _Round(4, 1500, may_know_days=False),
    _Round(4, 3000),
    _Round(5, 10_000),
    _Round(5, 25_000),
    _Round(6, 60_000),
    _Round(6, 150_000),
)
_ROUNDS_BEFORE_SPLITTING, _ROUND_OF_A_PART = 4, _Round(4, 1500)
_GUIDED_WIDTH = 40
_FILLS_OF_AN_ASCENT, _MOST_STEPS_OF_AN_ASCENT = 35, 600_000_000
_NEIGHBOURS_WITH_DAYS = 3
_FEW_ROUTES = 0.1  # Of the latest. If no more keep the calendar, the table should know more of it.
_MAX_COLUMNS = 7_000_000  # Of 32 bytes, in one table.


class Tour(NamedTuple):
    totals: tuple[int, int]
    heading: int
    order: Order
    moves: Sequence[Move]


class Branch:
    def __init__(self, side: Side, scope: Scope) -> None:
        self.side, self._scope = side, scope
        self.bound = 0.0  # On the rank of any of its trips that is of use and has not been found.
        self._rounds, self._is_new_part = 0, False
        # The ascents on tables that know no days and on those that do, and the one used last.
        self.timeless: Ascent | None = None
        self._timed: Ascent | None = None
        self._latest: Ascent | None = None

    def advance(
        self, limit: Callable[[], float], prices: Mapping[Rule, float]
    ) -> Iterator[list[Tour]]:
        """One round, which starts from these prices if it is the first.

        It yields tours as it finds them. `limit` gives the highest rank that is then of use.
        """
        usual = _ROUNDS[min(self._rounds, len(_ROUNDS) - 1)]
        effort = _ROUND_OF_A_PART if self._is_new_part else usual
        self._rounds, self._is_new_part = self._rounds + 1, False
        self.timeless = ascent = self.timeless or self._ascent(prices)
        table = self._timeless_table(effort.neighbours)
        self._climb(ascent, table, limit())
        needs_days = effort.may_know_days and self.bound <= limit() and self._misfits(ascent)
        if needs_days and (timed := self._timed_table(table, ascent.prices, limit())):
            self._timed = ascent = self._timed or self._ascent(ascent.values)
            table = timed
            self._climb(ascent, table, limit())
        if self.bound <= limit():
            for route in [table.route(), *islice(reversed(ascent.routes), 2 * self._rounds - 2)]:
                yield from self._guided(table, ascent.prices, route)
        if self.bound <= limit():
            sweep = self._sweep(table, ascent.prices)
            yield self._tours(sweep, effort.width, limit())
            self.bound = max(self.bound, sweep.least_dropped)

    def parts(self) -> list["Branch"]:
        """Itself, or halves with higher bounds. With no pins, a wider sweep does better."""
        side, ascent = self.side, self._latest
        if self._rounds < _ROUNDS_BEFORE_SPLITTING or not (ascent and side.terms.problem.pins):
            return [self]
        scopes = None
        if ascent is self._timed and self._misfits(ascent):
            # A table by date cannot count a trip's days, unless it knows about when the trip left.
            scopes = side.split_by_day(self._scope)
        if scopes is None:
            scopes = side.split_by_place(self._scope, ascent.routes)
        return [self] if scopes is None else [self._part(scope) for scope in scopes]

    def _part(self, scope: Scope) -> "Branch":
        part = Branch(self.side, scope)
        part.bound, part._rounds, part._is_new_part = self.bound, self._rounds - 1, True
        part.timeless = self.timeless and self._ascent(self.timeless.values)
        part._timed = self._timed and self._ascent(self._timed.values)
        return part

    def _ascent(self, prices: Mapping[Rule, float]) -> Ascent:
        return Ascent(self.side.moves, self.side.terms.problem.cap, prices)

    def _climb(self, ascent: Ascent, table: Table, limit: float) -> None:
        fills = min(_FILLS_OF_AN_ASCENT, _MOST_STEPS_OF_AN_ASCENT // max(table.steps, 1))
        bound = ascent.climb(
            table, fills if self.side.nearness else 0, limit, self.side.terms.spend
        )
        self.bound, self._latest = max(self.bound, bound), ascent

    def _misfits(self, ascent: Ascent) -> bool:
        """Whether its relaxed routes seldom keep the calendar."""
        timing, trip = self.side.timing, self._scope.trip
        if timing is None or trip is None:
            return False
        fitting = sum(timing.fits(route, trip) for route in ascent.routes)
        return fitting <= _FEW_ROUTES * len(ascent.routes)

    def _timeless_table(self, most_neighbours: int) -> Table:
        side, scope, axis = self.side, self._scope, timeless_axis(self.side.moves)
        for neighbours in range(most_neighbours, -1, -1):
            if axis.columns * side.moves.node_count << neighbours <= _MAX_COLUMNS:
                return Table(side.links(neighbours), axis, scope.ends, scope.layers_of)
        raise too_large(f"its stops have {side.moves.node_count:,} airports", "fewer stops")

    def _timed_table(self, timeless: Table, prices: Prices, limit: float) -> Table | None:
        """None if it would be too large."""
        side, (ends, trip, layers_of) = self.side, self._scope
        assert side.timing is not None and trip is not None
        axis, useful = side.timing.axis(trip), useful_moves(timeless, limit - prices.owed_at_first)
        for neighbours in range(_NEIGHBOURS_WITH_DAYS, -1, -1):
            table = Table(side.links(neighbours), axis, ends, layers_of, useful)
            if table.columns <= _MAX_COLUMNS:
                return table
        return None

    def _guided(self, table: Table, prices: Prices, route: list[int]) -> Iterator[list[Tour]]:
        """Look near a relaxed route's order, and then near each better one that this finds."""
        side, best = self.side, None
        if side.nearness is None:
            return
        guide: Sequence[int] = side.nearness.completed(side.moves.stops_along(route))
        while True:
            sweep = self._sweep(table, prices)
            sweep.follow(guide)
            tours = self._tours(sweep, _GUIDED_WIDTH, inf)
            if not tours or (best and best <= tours[0].totals):
                return
            best, guide = tours[0].totals, tours[0].order
            yield tours

    def _sweep(self, table: Table, prices: Prices) -> Sweep:
        terms, timing, trip = self.side.terms, self.side.timing, self._scope.trip
        room = Room(timing, trip) if timing and trip else None
        return Sweep(table, prices, room, terms.either_way, terms.orders, terms.spend)

    def _tours(self, sweep: Sweep, width: int, limit: float) -> list[Tour]:
        """The best first."""
        moves, tours = self.side.moves, []
        for label in sorted(sweep.run(width, limit), key=lambda label: label.rank):
            rows, totals = label.rows(), divmod(label.rank, moves.rank_of_a_unit)
            order = tuple(moves.stops_along(rows))
            tours.append(Tour(totals, self.side.heading, order, [moves.all[row] for row in rows]))
        return tours
