"""Labels, and which of them a search must keep. docs/algorithms.md has the proofs.

A *label* is a partial trip. One is *dominated* when better labels at the same state can replace
it, whatever follows. The others make up that state's *Pareto set*: a list, with the best first.
"""

from circumnav._search import limits
from circumnav._search.laps import LapRule

STEPS_PER_LABEL = 20  # Making one takes about as long as this many comparisons.
STEPS_PER_PAYMENT = 1 << 16


class Label:
    state: int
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
    """Keeps the Pareto sets of one search, and pays for that search's steps from a budget."""

    def __init__(self, laps: LapRule, max_flights: int, budget: limits.Budget) -> None:
        self.needs_laps, self.eastward, self.enough_laps = laps
        self.max_flights, self.is_capped = max_flights, max_flights < limits.NO_LIMIT
        self.budget = budget
        self.unpaid_steps = 0

    def accepts(self, laps: int) -> bool:
        """Whether a whole trip may have these laps."""
        return not self.needs_laps or laps > 0 or (laps < 0 and not self.eastward)

    def admit(
        self, pareto_set: list[Label], cost: int, tiebreak: int, flights: int, laps: int
    ) -> Label | None:
        """Add and return a new label, unless it is dominated. Drop the ones that it dominates."""
        rank = len(pareto_set)
        while rank:
            rival = pareto_set[rank - 1]
            if rival.cost < cost or (rival.cost == cost and rival.tiebreak <= tiebreak):
                break
            rank -= 1
        self.unpaid_steps += len(pareto_set) - rank
        if self._is_dominated(pareto_set, rank, flights, laps):
            return None

        label = Label.__new__(Label)
        label.cost, label.tiebreak, label.flights, label.laps = cost, tiebreak, flights, laps
        label.is_dominated = False
        self.unpaid_steps += STEPS_PER_LABEL
        pareto_set.insert(rank, label)
        rank += 1
        while rank < len(pareto_set):
            rival = pareto_set[rank]
            if self._is_dominated(pareto_set, rank, rival.flights, rival.laps):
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

    def _is_dominated(self, pareto_set: list[Label], rank: int, flights: int, laps: int) -> bool:
        """Whether the labels before `rank`, which are no worse, can replace such a label."""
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
