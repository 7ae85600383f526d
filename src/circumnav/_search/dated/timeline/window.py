"""The part of a timeline that one search can use."""

from array import array

from circumnav._columns.loops import filled_wide
from circumnav._search import limits

TYPE_CHECKING = False
if TYPE_CHECKING:
    from circumnav._search.dated.timeline.graph import Timeline

NONE = -1
NO_LIMIT = limits.NO_LIMIT


class Window:
    """The nodes on some way from a start to a finish that has time for all the stays.

    Each stop made counts its shortest stay. At a node, the stops made so far count at most
    `most_nights`, which is all that fits after a start. They count at least `least_nights`, or
    the rest would not fit before a finish.

    Args:
        starts: The departures with which a trip may begin.
        finishes: The arrivals with which it may end, each with the cost and the winding of the
            surface leg at home.
        last_day: No later node can lead to a finish.
        left_out: The nights of each set of stops that a trip may leave out. They count as made.
    """

    def __init__(
        self,
        timeline: "Timeline",
        starts: list[int],
        finishes: dict[int, tuple[int, int]],
        last_day: int,
        left_out: list[int],
    ) -> None:
        self.arcs, self.stops, self.days = timeline.arcs, timeline.stops, timeline.days
        self.stays, self.order = timeline.stop_sets.stays, timeline.latest_first
        self.most_nights = filled_wide(NONE, self.arcs.node_count)
        self.least_nights = filled_wide(NO_LIMIT, self.arcs.node_count)
        most_left_out = max(left_out)
        for node in starts:
            self.most_nights[node] = most_left_out
        all_nights = max(timeline.stop_sets.nights)
        for node in finishes:
            self.least_nights[node] = all_nights
        self.latest_first = array("i")
        self.arc_count = 0
        self._count_forwards(last_day)
        self._count_backwards(min(left_out))
        self.starts = [node for node in starts if self.least_nights[node] <= most_left_out]
        self.finishes = finishes

    def allows(self, node: int, nights: int) -> bool:
        return self.least_nights[node] <= nights <= self.most_nights[node]

    def _count_forwards(self, last_day: int) -> None:
        arcs = self.arcs
        for turn in range(len(self.order) - 1, -1, -1):
            node = self.order[turn]
            if self.days[node] > last_day:
                self.most_nights[node] = NONE
            if self.most_nights[node] != NONE:
                for arc in range(arcs.first[node], arcs.first[node + 1]):
                    nights = self.most_nights[node] + self._nights_on(arc)
                    if nights > self.most_nights[arcs.heads[arc]]:
                        self.most_nights[arcs.heads[arc]] = nights

    def _count_backwards(self, least_left_out: int) -> None:
        arcs = self.arcs
        for turn in range(len(self.order)):
            node = self.order[turn]
            if self.most_nights[node] == NONE:
                continue
            least = self.least_nights[node]
            for arc in range(arcs.first[node], arcs.first[node + 1]):
                least = min(least, self.least_nights[arcs.heads[arc]] - self._nights_on(arc))
            least = max(least, least_left_out)
            if least <= self.most_nights[node]:
                self.least_nights[node] = least
                self.latest_first.append(node)
                self.arc_count += arcs.first[node + 1] - arcs.first[node]

    def _nights_on(self, arc: int) -> int:
        if self.arcs.flights[arc]:
            return 0
        stop = self.stops[self.arcs.ids[arc]]
        return 0 if stop == NONE else self.stays[stop]
