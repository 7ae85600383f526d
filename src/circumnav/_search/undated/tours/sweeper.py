"""From the sweeps over one branch's trips to tours."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from circumnav._search.problem import Order
from circumnav._search.undated.tours.lattice import Lattice
from circumnav._search.undated.tours.nodes import Move
from circumnav._search.undated.tours.prices import Prices
from circumnav._search.undated.tours.room import Room
from circumnav._search.undated.tours.side import Scope, Side
from circumnav._search.undated.tours.sweep import Sweep
from circumnav._search.undated.tours.table import Table

_GUIDED_WIDTH = 40


class Tour(NamedTuple):
    totals: tuple[int, int]
    heading: int
    order: Order
    moves: Sequence[Move]


class Sweeper:
    """The lattice, or else the table, has been filled at these prices."""

    def __init__(
        self, side: Side, scope: Scope, table: Table, lattice: Lattice | None, prices: Prices
    ) -> None:
        self._side, self._table, self._lattice, self._prices = side, table, lattice, prices
        self._room = Room(side.timing, scope.trip) if side.timing and scope.trip else None

    def through(self, width: int, limit: float) -> tuple[list[Tour], float]:
        """The tours that it finds, and a bound on any other within the limit."""
        sweep = self._sweep()
        return self._tours(sweep, width, limit), sweep.least_dropped

    def near(self, route: list[int], limit: float) -> Iterator[list[Tour]]:
        """Look near a relaxed route's order, and then near each better one that this finds."""
        side, best = self._side, None
        if side.nearness is None:
            return
        guide: Sequence[int] = side.nearness.completed(side.moves.stops_along(route))
        while True:
            sweep = self._sweep()
            sweep.follow(guide)
            tours = self._tours(sweep, _GUIDED_WIDTH, limit)
            if not tours or (best and best <= tours[0].totals):
                return
            best, guide = tours[0].totals, tours[0].order
            yield tours

    def _sweep(self) -> Sweep:
        terms = self._side.terms
        bounds = self._table, self._lattice, self._prices
        return Sweep(*bounds, self._room, terms.either_way, terms.orders, terms.spend)

    def _tours(self, sweep: Sweep, width: int, limit: float) -> list[Tour]:
        """The best first."""
        heading, moves, tours = self._side.heading, self._side.moves, []
        for label in sorted(sweep.run(width, limit), key=lambda label: label.rank):
            rows, totals = label.rows(), divmod(label.rank, moves.rank_of_a_unit)
            order = tuple(moves.stops_along(rows))
            tours.append(Tour(totals, heading, order, [moves.all[row] for row in rows]))
        return tours
