"""Which arrivals at one state are worth keeping. docs/algorithms.md has the proofs.

The *front* of a state holds its arrivals by cost, and then by ties. One is *beaten*, and
dropped, when earlier ones make it useless whatever follows.
"""

from circumnav._progress import report
from circumnav._search import laps as lap_kinds
from circumnav._search import limits

EITHER_WAY, LAPS_IGNORED = lap_kinds.EITHER_WAY, lap_kinds.IGNORED
MAX_ARRIVALS, MAX_STEPS = limits.MAX_ARRIVALS, limits.MAX_STEPS
STEPS_PER_REPORT = 1 << 20


class Arrival:
    """A walk from the source: its last `arc`, after the kept arrival number `previous`."""

    state: int
    cost: int
    ties: int
    laps: int
    previous: int
    arc: int
    length: int  # In arcs.
    # No trip that starts this way is better, by cost and then by ties.
    cost_bound: int
    ties_bound: int
    beaten: bool

    def __lt__(self, other: "Arrival") -> bool:
        return is_before(self, other)


def is_before(first: Arrival, second: Arrival) -> bool:
    if first.cost_bound != second.cost_bound:
        return first.cost_bound < second.cost_bound
    if first.ties_bound != second.ties_bound:
        return first.ties_bound < second.ties_bound
    return first.ties > second.ties  # Among equals, go on with the one that is nearest its end.


class Rule:
    """Keeps fronts, and counts the work against the limits.

    Args:
        max_ties: The cap on flights, or NO_LIMIT. There is a cap only where ties count flights.
        progress: The stage, and how far it has come, to report during long work.
    """

    def __init__(
        self,
        laps: lap_kinds.Laps,
        max_ties: int,
        progress: tuple[str, int, int],
        max_arrivals: int = limits.MAX_ARRIVALS,
    ) -> None:
        self.kind, self.enough_laps, self.slack = laps
        self.progress = progress
        self.max_ties, self.capped = max_ties, max_ties < limits.NO_LIMIT
        self.arrival_count = self.steps = self.next_report = 0
        self.max_arrivals = max_arrivals

    def will_do(self, laps: int) -> bool:
        """For a whole trip."""
        return laps > 0 or (laps < 0 and self.kind == EITHER_WAY) or self.kind == LAPS_IGNORED

    def admit(self, front: list[Arrival], cost: int, ties: int, laps: int) -> Arrival | None:
        """Add an arrival unless it is beaten, and drop those that it beats."""
        rank = len(front)
        while rank:
            rival = front[rank - 1]
            if rival.cost < cost or (rival.cost == cost and rival.ties <= ties):
                break
            rank -= 1
        self.steps += len(front) - rank
        if self._is_beaten(front, rank, cost, ties, laps):
            return None

        arrival = Arrival.__new__(Arrival)
        arrival.cost, arrival.ties, arrival.laps, arrival.beaten = cost, ties, laps, False
        self.arrival_count += 1
        front.insert(rank, arrival)
        rank += 1
        while rank < len(front):
            rival = front[rank]
            if self._is_beaten(front, rank, rival.cost, rival.ties, rival.laps):
                rival.beaten = True
                del front[rank]
            else:
                rank += 1
        return arrival

    def count_steps(self, steps: int) -> None:
        self.steps += steps
        if self.steps >= self.next_report:
            self.next_report = self.steps + STEPS_PER_REPORT
            report(*self.progress)
        if self.arrival_count > self.max_arrivals or self.steps > MAX_STEPS:
            raise limits.too_large(
                f"the limits are {MAX_ARRIVALS:,} partial trips and {MAX_STEPS:,} comparisons"
            )

    def _is_beaten(self, front: list[Arrival], rank: int, cost: int, ties: int, laps: int) -> bool:
        """Whether `front[:rank]`, all of them no dearer, make such an arrival useless."""
        other_laps = laps
        while rank:
            rank -= 1
            self.steps += 1
            rival = front[rank]
            if self.capped and rival.ties > ties:
                continue
            if self.kind == EITHER_WAY:
                # Of two rivals with different laps, a way home cancels at most one to zero.
                if rival.laps == laps or (other_laps != laps and other_laps != rival.laps):
                    return True
                other_laps = rival.laps
            elif self.kind == LAPS_IGNORED or rival.laps >= min(laps, self.enough_laps):
                return True
            elif not self.capped:
                # Cheaper arrivals have fewer laps still.
                rival = front[0]
                return cost - rival.cost > self.slack
            elif cost - rival.cost > self.slack:
                return True
        return False
