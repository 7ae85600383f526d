"""Labels, and which of them a search must keep. docs/algorithms.md has the proofs.

A *label* is a partial trip. One is *dominated* when better labels at the same state can replace
it, whatever follows. The others make up that state's *Pareto set*: a list, with the best first.
"""

from circumnav._search import limits
from circumnav._search.problem import LapRule

STEPS_PER_LABEL = 20  # Making one takes about as long as this many comparisons.
STEPS_PER_PAYMENT = 1 << 16
# A prefix has a digit for each stop. A 16th would not fit, and the set of stops implies the first.
PREFIX_BASE, PREFIX_ROOM = 16, 16**14


class Label:
    state: int
    prefix: int  # The order of its stops so far, if several orders are wanted. Else 0.
    # Its totals. Labels are ordered by cost and then by tiebreak.
    cost: int
    tiebreak: int
    flights: int
    laps: int
    # It extends the label whose number is `previous`, by this arc.
    previous: int
    arc: int
    # Lower bounds on the totals of any trip that starts this way.
    cost_bound: int
    tiebreak_bound: int
    is_dominated: bool

    def __lt__(self, other: "Label") -> bool:
        return is_more_promising(self, other)


def is_more_promising(first: Label, second: Label) -> bool:
    if first.cost_bound != second.cost_bound:
        return first.cost_bound < second.cost_bound
    if first.tiebreak_bound != second.tiebreak_bound:
        return first.tiebreak_bound < second.tiebreak_bound
    return first.tiebreak > second.tiebreak  # Among equals, the one that is nearest its end.


class Dominance:
    """Keeps the Pareto sets of one search, and pays for that search's steps from a budget.

    Where several `orders` are wanted, a label is dominated by one with the same prefix, or by so
    many with other prefixes.
    """

    def __init__(
        self, laps: LapRule, max_flights: int, budget: limits.Budget, orders: int = 1
    ) -> None:
        self.needs_laps, self.eastward, self.enough_laps = laps
        self.max_flights, self.is_capped = max_flights, max_flights < limits.NO_LIMIT
        self.budget, self.orders = budget, orders
        self.unpaid_steps = 0

    def accepts(self, laps: int) -> bool:
        """Whether a whole trip may have these laps."""
        return not self.needs_laps or laps > 0 or (laps < 0 and not self.eastward)

    def prefix_after(self, prefix: int, stop: int) -> int:
        return 0 if self.orders == 1 else prefix % PREFIX_ROOM * PREFIX_BASE + stop

    def admit(
        self,
        pareto_set: list[Label],
        cost: int,
        tiebreak: int,
        flights: int,
        laps: int,
        prefix: int,
    ) -> Label | None:
        """Add and return a new label, unless it is dominated. Drop the ones that it dominates."""
        rank = len(pareto_set)
        while rank:
            rival = pareto_set[rank - 1]
            if rival.cost < cost or (rival.cost == cost and rival.tiebreak <= tiebreak):
                break
            rank -= 1
        self.unpaid_steps += len(pareto_set) - rank
        if self._is_dominated(pareto_set, rank, flights, laps, prefix):
            return None

        label = Label.__new__(Label)
        label.cost, label.tiebreak, label.flights, label.laps = cost, tiebreak, flights, laps
        label.prefix, label.is_dominated = prefix, False
        self.unpaid_steps += STEPS_PER_LABEL
        pareto_set.insert(rank, label)
        rank += 1
        while rank < len(pareto_set):
            rival = pareto_set[rank]
            if rival.prefix == prefix and self._is_dominated(
                pareto_set, rank, rival.flights, rival.laps, prefix
            ):
                rival.is_dominated = True
                del pareto_set[rank]
            else:
                rank += 1
        return label

    def count_steps(self, steps: int, labels_held: int) -> None:
        self.unpaid_steps += steps
        if self.unpaid_steps >= STEPS_PER_PAYMENT:
            self.budget.spend(self.unpaid_steps, labels_held)
            self.unpaid_steps = 0

    def _is_dominated(
        self, pareto_set: list[Label], rank: int, flights: int, laps: int, prefix: int
    ) -> bool:
        """Whether the labels before `rank`, which are no worse, can replace such a label."""
        if self.orders > 1:
            return self._is_outranked(pareto_set, rank, flights, laps, prefix)
        other_laps = laps
        while rank:
            rank -= 1
            self.unpaid_steps += 1
            rival = pareto_set[rank]
            if self.is_capped and rival.flights > flights:
                continue
            if not self.needs_laps or rival.laps == laps:
                return True
            if not self.eastward:
                # Of two rivals with different laps, a way home cancels at most one to zero.
                if other_laps != laps and other_laps != rival.laps:
                    return True
                other_laps = rival.laps
            elif rival.laps >= min(laps, self.enough_laps):
                return True
            elif not self.is_capped:
                return False  # The cheaper labels have fewer laps still.
        return False

    def _is_outranked(
        self, pareto_set: list[Label], rank: int, flights: int, laps: int, prefix: int
    ) -> bool:
        """The rule for several orders. Each order's best trip east and west must survive."""
        has_more_laps = has_fewer_laps = False
        alike = 0  # Rivals that differ only in cost and prefix. No two share a prefix.
        self.unpaid_steps += rank
        for position in range(rank):
            rival = pareto_set[position]
            if rival.prefix != prefix:
                if rival.laps == laps and (rival.flights == flights or not self.is_capped):
                    alike += 1
            elif rival.flights <= flights or not self.is_capped:
                has_more_laps = has_more_laps or rival.laps >= laps or not self.needs_laps
                has_fewer_laps = has_fewer_laps or rival.laps <= laps or not self.needs_laps
        return alike >= self.orders or (has_more_laps and (has_fewer_laps or self.eastward))
