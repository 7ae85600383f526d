"""Try ever harder to settle some of the trips: raise their bound, and sweep through them."""

from collections.abc import Callable, Iterator, Mapping
from copy import copy
from functools import cache
from itertools import islice
from math import inf
from typing import NamedTuple

from circumnav._search.limits import too_large
from circumnav._search.undated.tours.ascent import Ascent
from circumnav._search.undated.tours.lattice import Lattice
from circumnav._search.undated.tours.prices import Rule
from circumnav._search.undated.tours.side import Scope, Side
from circumnav._search.undated.tours.stages import Stage, Stages
from circumnav._search.undated.tours.sweeper import Sweeper, Tour
from circumnav._search.undated.tours.table import Table

Limit = Callable[[], float]  # Gives the highest rank that is still of use.


class _Round(NamedTuple):
    neighbours: int  # That a relaxed route remembers.
    width: int  # Of the sweep.


# These affect only the speed. The last round is repeated.
_ROUNDS = (
    _Round(3, 100),
    _Round(3, 400),
    _Round(4, 1500),
    _Round(4, 3000),
    _Round(5, 10_000),
    _Round(5, 25_000),
    _Round(6, 60_000),
    _Round(6, 150_000),
)
_WIDTHS_WITH_DAYS = (50, 100, 200, 400, 1000, 3000, 10_000, 30_000, 100_000)
_ROUNDS_BEFORE_DAYS, _ROUNDS_BEFORE_SPLITTING = 3, 4
_ROUNDS_WITH_DAYS_OF_A_PART, _ROUND_OF_A_PART = 3, _Round(4, 1500)
_FILLS_OF_AN_ASCENT, _MOST_STEPS_OF_AN_ASCENT = 35, 600_000_000
_FILLS_OF_A_FINER_LATTICE, _FILLS_OF_A_SCOUT, _FILLS_FROM_GOOD_PRICES = 20, 8, 8
_GUIDES_WITH_DAYS = 2
_WORTH_SCOUTING = 1.03  # A limit that is so far above the bound.
_FEW_ROUTES = 0.1  # Of the latest. If no more keep the calendar, the bound should know more of it.
_MAX_COLUMNS = 7_000_000  # Of 32 bytes, in one table.


class Branch:
    """Its bound comes from a table, until it turns out to need days. It then has lattices."""

    def __init__(self, side: Side, scope: Scope) -> None:
        self.side, self._scope = side, scope
        self.bound = 0.0  # On the rank of any of its trips that is of use and has not been found.
        self._rounds = self._rounds_with_days = 0
        self._is_new_part = self._needs_days = False
        self._stage: Stage | None = None
        # The ascents on the tables and on the lattices.
        self.timeless: Ascent | None = None
        self._timed: Ascent | None = None

    def advance(self, limit: Limit, prices: Mapping[Rule, float]) -> Iterator[list[Tour]]:
        """One round, which starts from these prices if it is the first. It yields what it finds."""
        self.timeless = ascent = self.timeless or self._ascent(prices)
        if self._stage:
            assert self._timed is not None
            stages = Stages(self.side, self._scope)
            self._stage = stages.after(self._stage, self._timed.routes, limit())
        elif self._needs_days:
            self._stage = self._first_stage(ascent, limit())
        if self._stage:
            self._timed = self._timed or self._ascent(ascent.values)
            yield from self._round_with_days(self._stage, self._timed, limit)
        else:
            yield from self._timeless_round(ascent, limit)
        self._rounds, self._is_new_part = self._rounds + 1, False

    def parts(self) -> list["Branch"]:
        """Itself, or halves with higher bounds. With no pins, a wider sweep does better."""
        side, ascent = self.side, self._timed if self._stage else self.timeless
        if self._rounds < _ROUNDS_BEFORE_SPLITTING or ascent is None:
            return [self]
        scopes = None
        if self._stage and side.terms.problem.depends_on_dates and self._misfits(ascent):
            # A lattice by date cannot count a trip's days, unless it knows about when it left.
            scopes = side.split_by_day(self._scope)
        if scopes is None and side.terms.problem.pins:
            scopes = side.split_by_place(self._scope, ascent.routes)
        return [self] if scopes is None else [self._part(scope) for scope in scopes]

    def _timeless_round(self, ascent: Ascent, limit: Limit) -> Iterator[list[Tour]]:
        usual = _ROUNDS[min(self._rounds, len(_ROUNDS) - 1)]
        effort = _ROUND_OF_A_PART if self._is_new_part else usual
        table = self._table(effort.neighbours)
        is_warm = self.side.prices and not self._rounds
        fills = _FILLS_FROM_GOOD_PRICES if is_warm else _FILLS_OF_AN_ASCENT
        self.bound = max(self.bound, self._climb(ascent, table, fills, limit()))
        if self.bound > limit():
            return
        if self.side.terms.problem.night_price and not self._rounds:
            # A table knows nothing of the charges to come, so its sweeps would show little.
            self._needs_days = True
            yield from self._scout(ascent, table, limit)
            return
        sweeper = Sweeper(self.side, self._scope, table, None, ascent.prices)
        for route in [table.route(), *islice(reversed(ascent.routes), 2 * self._rounds)]:
            yield from sweeper.near(route, inf)
        if self.bound <= limit():
            tours, least_dropped = sweeper.through(effort.width, limit())
            yield tours
            self.bound = max(self.bound, least_dropped)
            is_late = self._rounds + 1 >= _ROUNDS_BEFORE_DAYS
            self._needs_days |= is_late and self.bound <= limit() and self._misfits(ascent)

    def _scout(self, ascent: Ascent, table: Table, limit: Limit) -> Iterator[list[Tour]]:
        """A lattice is only as small as the best trip known is good. So look for a better one."""
        if self.side.nearness is None or limit() < _WORTH_SCOUTING * self.bound:
            return
        lattice = Stages(self.side, self._scope).scout(table, self.bound)
        own = self._ascent(ascent.values)
        if lattice and self._climb(own, lattice, _FILLS_OF_A_SCOUT, limit()) <= limit():
            sweeper = Sweeper(self.side, self._scope, table, lattice, own.prices)
            for route in [lattice.route(), *islice(reversed(own.routes), 1)]:
                yield from sweeper.near(route, limit())

    def _round_with_days(self, stage: Stage, ascent: Ascent, limit: Limit) -> Iterator[list[Tour]]:
        def highest() -> float:
            return min(stage.ceiling, limit())

        fills = _FILLS_OF_A_FINER_LATTICE if self._rounds_with_days else _FILLS_OF_AN_ASCENT
        width = _WIDTHS_WITH_DAYS[min(self._rounds_with_days, len(_WIDTHS_WITH_DAYS) - 1)]
        bound = self._climb(ascent, stage.lattice, fills, highest())
        if bound <= highest():
            sweeper = Sweeper(self.side, self._scope, stage.table, stage.lattice, ascent.prices)
            latest = islice(reversed(ascent.routes), _GUIDES_WITH_DAYS)
            for route in [stage.lattice.route(), *latest]:
                yield from sweeper.near(route, limit())
            tours, least_dropped = sweeper.through(width, highest())
            yield tours
            bound = max(bound, least_dropped)
        self.bound = max(self.bound, min(bound, stage.ceiling))
        self._rounds_with_days += 1
        if bound >= stage.ceiling:
            self._stage = None

    def _first_stage(self, ascent: Ascent, limit: float) -> Stage | None:
        @cache
        def filled(neighbours: int) -> Table:
            table = self._table(neighbours)
            self._climb(ascent, table, 0, limit)
            return table

        return Stages(self.side, self._scope).first(filled, self.bound, limit)

    def _part(self, scope: Scope) -> "Branch":
        part = copy(self)
        part._scope, part._rounds, part._is_new_part = scope, self._rounds - 1, True
        part._rounds_with_days = min(self._rounds_with_days, _ROUNDS_WITH_DAYS_OF_A_PART)
        part.timeless = self.timeless and self._ascent(self.timeless.values)
        part._timed = self._timed and self._ascent(self._timed.values)
        return part

    def _ascent(self, prices: Mapping[Rule, float]) -> Ascent:
        return Ascent(self.side.moves, self.side.terms.problem.cap, prices)

    def _climb(self, ascent: Ascent, values: Table | Lattice, fills: int, limit: float) -> float:
        fills = min(fills, _MOST_STEPS_OF_AN_ASCENT // max(values.steps, 1))
        return ascent.climb(
            values, fills if self.side.nearness else 0, limit, self.side.terms.spend
        )

    def _misfits(self, ascent: Ascent) -> bool:
        """Whether its relaxed routes seldom keep the calendar."""
        timing, trip = self.side.timing, self._scope.trip
        if timing is None or trip is None:
            return False
        fitting = sum(timing.fits(route, trip) for route in ascent.routes)
        return fitting <= _FEW_ROUTES * len(ascent.routes)

    def _table(self, most_neighbours: int) -> Table:
        side, scope, moves = self.side, self._scope, self.side.moves
        for neighbours in range(most_neighbours, -1, -1):
            if (moves.stop_count + 2) * moves.node_count << neighbours <= _MAX_COLUMNS:
                return Table(side.links(neighbours), scope.ends, scope.layers_of)
        raise too_large(f"its stops have {moves.node_count:,} airports", "fewer stops")
