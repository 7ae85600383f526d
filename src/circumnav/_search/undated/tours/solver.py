"""Branch and bound: always work on the branch with the lowest bound."""

from collections.abc import Mapping, Sequence
from decimal import ROUND_CEILING, Context, Decimal
from functools import partial

from circumnav._errors import InputError
from circumnav._globe.periods import Period
from circumnav._messages import option
from circumnav._model.pins import has_dates
from circumnav._progress import report
from circumnav._search.limits import MAX_STEPS, too_large
from circumnav._search.problem import ANY_TRIP, Order, Problem, Variant
from circumnav._search.undated.tours.branch import Branch
from circumnav._search.undated.tours.nodes import Nodes
from circumnav._search.undated.tours.prices import Rule
from circumnav._search.undated.tours.side import Side
from circumnav._search.undated.tours.sweeper import Tour

_MOST_STEPS_FOR_ANY_TRIP = 1_500_000_000  # A reason for having none asks that many times.


class _OutOfStepsError(Exception):
    pass


class Effort:
    """The steps that a search has taken. Counting them, and not seconds, makes it repeatable."""

    def __init__(self, problem: Problem) -> None:
        self.steps = 0
        self.most = _MOST_STEPS_FOR_ANY_TRIP if problem.within == ANY_TRIP else MAX_STEPS

    def spend(self, steps: int) -> None:
        self.steps += steps
        report("Ordering the stops", min(self.steps, self.most), self.most)
        if self.steps > self.most:
            raise _OutOfStepsError


class Solver:
    """Finds the best tour of each of the best orders. With one order, that of each heading."""

    def __init__(
        self, problem: Problem, variant: Variant, trips: list[Period] | None, effort: Effort
    ) -> None:
        """With `trips`, only for those that also leave and come back within one of these."""
        self._problem, self._variant, self._trips, self._effort = problem, variant, trips, effort
        self.found: list[Tour] = []  # The best first.

    def solve(self, nodes: Nodes, sides: Sequence[Side]) -> int | None:
        """Return a lower bound, unless the tours are the best."""
        homes = [nodes.ends_at(city) for city in self._problem.home.departures]
        branches = [
            Branch(side, scope)
            for side in sides
            for ends in homes
            for scope in side.scopes(ends, self._trips)
        ]
        prices: Mapping[Rule, float] = {}  # The latest, for a new branch to start from.
        while branches := [one for one in branches if one.bound <= self._limit(one.side)]:
            lower_bound = min(one.side.moves.least_cost_of(one.bound) for one in branches)
            if self._is_near_enough(lower_bound):
                return min(lower_bound, self.found[0].totals[0])
            branch = min(branches, key=lambda one: one.bound / one.side.moves.rank_of_a_unit)
            known, limit = self.found, partial(self._limit, branch.side)
            try:
                start = branch.side.prices or prices or branch.side.first_prices()
                for tours in branch.advance(limit, start):
                    self._offer(tours)
                    if self.found and self._problem.within == ANY_TRIP:
                        return 0
            except _OutOfStepsError:
                raise self._refusal(known, lower_bound) from None
            prices = branch.timeless.values if branch.timeless else prices
            if self._variant.depart:
                branch.side.prices = prices
            at = branches.index(branch)
            branches[at : at + 1] = branch.parts()
        return None

    def _offer(self, tours: Sequence[Tour]) -> None:
        orders = self._variant.orders
        best: dict[tuple[Order, int], Tour] = {}
        for tour in sorted([*self.found, *tours], key=lambda tour: (tour.totals, -tour.heading)):
            best.setdefault((tour.order if orders > 1 else (), tour.heading), tour)
        self.found = list(best.values())[: max(orders, 2)]

    def _limit(self, side: Side) -> float:
        """The highest rank that is still of use."""
        moves, orders = side.moves, self._variant.orders
        limit = moves.highest_rank_of(self._variant.limit, moves.most_tiebreak)
        if len(self.found) < orders:
            return limit
        cost, tiebreak = totals = self.found[orders - 1].totals
        # Of two equal trips, pins may make one far longer than the other. Else east is preferred.
        is_preferred = side.heading > 0 or has_dates(self._problem.pins)
        has_its_own = any((one.totals, one.heading) == (totals, side.heading) for one in self.found)
        takes_a_tie = orders == 1 and is_preferred and not has_its_own
        return min(limit, moves.highest_rank_of(cost, tiebreak if takes_a_tie else tiebreak - 1))

    def _is_near_enough(self, lower_bound: int) -> bool:
        within = self._problem.within
        if within is None or not self.found:
            return False
        return within == ANY_TRIP or 100 * self.found[0].totals[0] <= (100 + within) * lower_bound

    def _refusal(self, known: Sequence[Tour], lower_bound: int) -> InputError:
        """`within` changes only when the search ends, so it would end where this was known."""
        if not known and self._problem.binds_days:
            limit = "it found no trip that keeps the calendar, and no proof that there is none"
            return too_large(
                limit, "a wider range of nights in " + option("stay") + ", or fewer pins"
            )
        if not (known and lower_bound > 0 and self._variant.orders == 1):
            return too_large(f"it may take at most {self._effort.most:,} steps", "fewer stops")
        excess = Decimal(100 * max(0, known[0].totals[0] - lower_bound)) / lower_bound
        percent = f"{Context(prec=1 + (excess > 1), rounding=ROUND_CEILING).plus(excess):f}"
        limit = f"it proved only that its best trip is within {percent}% of the best of all"
        other = ", or a lower " + option("season_price") if self._problem.night_price else ""
        return too_large(limit, option("within", percent) + other)
