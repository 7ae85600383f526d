"""The moves of one heading, as columns."""

from array import array
from bisect import bisect_left
from collections.abc import Sequence
from math import ceil

from circumnav._messages import option
from circumnav._search.limits import check_total
from circumnav._search.undated.tours.nodes import Move, Node

# Far more than one, so that a bound of 45.1 can show that no trip costs 45.
_TIEBREAKS_IN_A_UNIT = 16


class Moves:
    """Those from a node are `first[node]:first[node + 1]`.

    A move has a row for each of its `periods`, in each of which it takes so many days. Its *rank*
    is its cost times `rank_of_a_unit`, plus its tiebreak. Ranks add up, and order trips as their
    totals do.
    """

    def __init__(
        self, nodes: Sequence[Node], moves: Sequence[Move], stop_count: int, most_charged: int
    ) -> None:
        """A trip's nights out of season cost at most `most_charged`."""
        self.nodes, self.node_count, self.stop_count = nodes, len(nodes), stop_count
        self.stops = array("i", [node.stop for node in nodes])
        periods = {days: days.as_periods() for days in {move.way.days for move in moves}}
        self.all = [move for move in moves for _ in periods[move.way.days]]
        self.periods = [period for move in moves for period in periods[move.way.days]]
        self.size = len(self.all)

        steps = stop_count + 1
        self.most_tiebreak = steps * max([move.tiebreak for move in moves], default=0)
        self.least_tiebreak = sum(self.least_into_each_stop([move.tiebreak for move in self.all]))
        unit = 1 + _TIEBREAKS_IN_A_UNIT * self.most_tiebreak
        ranks = [move.cost * unit + move.tiebreak for move in self.all]
        highest_rank = steps * max(ranks, default=0) + most_charged * unit
        most_laps = steps * max([abs(move.laps) for move in moves], default=0)
        advice = "; try a lower " + option("season_price") if most_charged else ""
        check_total(max(highest_rank, most_laps), advice)
        self.rank_of_a_unit, self.highest_rank = unit, highest_rank
        self.ranks = array("q", ranks)
        tails = [move.tail for move in self.all]
        self.first = array("i", [bisect_left(tails, node) for node in range(len(nodes) + 1)])
        self.heads = array("i", [move.head for move in self.all])
        self.flights = array("q", [move.way.flights for move in self.all])
        self.laps = array("q", [move.laps for move in self.all])
        self.gains = array("q", [move.gain for move in self.all])

    def least_into_each_stop(self, amounts: Sequence[int]) -> list[int]:
        """Takes an amount for each row. Home counts as a stop."""
        least: dict[int, int] = {}
        for move, amount in zip(self.all, amounts, strict=True):
            stop = self.nodes[move.head].stop
            least[stop] = min(amount, least.get(stop, amount))
        return list(least.values())

    def highest_rank_of(self, cost: int, tiebreak: int) -> int:
        """Of a trip whose totals are no worse than these."""
        if tiebreak < self.least_tiebreak:
            cost, tiebreak = cost - 1, self.most_tiebreak
        return min(
            cost * self.rank_of_a_unit + min(tiebreak, self.most_tiebreak), self.highest_rank
        )

    def least_cost_of(self, rank: float) -> int:
        """Of a trip with at least this rank."""
        return max(0, -((self.most_tiebreak - ceil(rank)) // self.rank_of_a_unit))

    def stops_along(self, rows: Sequence[int]) -> list[int]:
        """Those that these moves make on the way from home to home."""
        return [self.stops[self.heads[row]] for row in rows[: len(rows) - 1]]
