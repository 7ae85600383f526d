"""The nodes of a timeline, and the waits that join them.

Arrivals share a node if the same departures may follow them, and departures share one if they
may follow the same arrivals. So clock times cost nodes only where they decide something.
"""

from array import array

from circumnav._columns.loops import filled
from circumnav._globe import clocks
from circumnav._globe.periods import Period
from circumnav._progress import report
from circumnav._search.dated.timeline.boards import Boards

UNKNOWN = clocks.UNKNOWN
NONE = -1
MOST_DAYS_JOINED_SINGLY = 4
POSITIONS_PER_REPORT = 1 << 16
PLAIN = 0  # The kind of a wait that makes no stop.


class Onward:
    """What may follow an arrival: one board of departures, after a stay within this period."""

    def __init__(self, kind: int, board: int, stay: Period) -> None:
        self.kind, self.board, self.stay = kind, board, stay
        self.first = 0  # Of the departures that may follow the current arrival.
        self.reached = 0  # The first of them that a later arrival of its day already leads to.


class Waits:
    """Nodes are numbered by kind: arrivals, departures, and then days. Each kind is by city.

    An arrival leads on to the next of its day, and so does a departure. A *day node* leads to
    every departure from its day on.

    Args:
        onwards: For each city, what may follow an arrival there.
        connection: The least minutes between two clock times.
    """

    def __init__(
        self, departures: Boards, arrivals: Boards, onwards: list[list[Onward]], connection: int
    ) -> None:
        self.departures, self.arrivals, self.connection = departures, arrivals, connection
        self.size = len(self.departures.flights)
        self.count = self.node_count = 0
        self.triples = self.all_triples = filled(0, 3 * 64)  # Each wait's tail, head and kind.
        self.node_columns = filled(0, 3 * self.size), filled(0, 3 * self.size)
        self.cities, self.days = self.node_columns
        self.flight_ends = filled(0, self.size), filled(0, self.size)
        self.flight_tails, self.flight_heads = self.flight_ends
        # Until departures have nodes, a head is a *target*: a position on their boards, or
        # `size` more for its day node. Targets are stored as negative numbers.
        self.target_nodes = filled(NONE, 2 * self.size)

        self._join_arrivals(onwards)
        self.first_departure = self.node_count
        self._number_departures()
        self.first_day_node = self.node_count
        self._number_days()
        self._resolve_targets()

    def columns(self) -> "list[array[int]]":
        """The tails, the heads and the kinds of the waits."""
        return [self.all_triples[field : 3 * self.count : 3] for field in range(3)]

    def nodes(self) -> "list[array[int]]":
        """The cities and the days of the nodes."""
        return [column[: self.node_count] for column in self.node_columns]

    def _join_arrivals(self, onwards: list[list[Onward]]) -> None:
        # The latest first: the first of equal trips wins, so a trip with a choice starts late.
        arrivals = self.arrivals
        for board in range(len(arrivals.first) - 1):
            in_city = onwards[board // 2]
            ends_a_day = True
            for at in range(arrivals.first[board + 1] - 1, arrivals.first[board] - 1, -1):
                if at % POSITIONS_PER_REPORT == 0:
                    report("Joining the flights", board, len(arrivals.first))
                if ends_a_day or arrivals.instants[at] != arrivals.instants[at + 1]:
                    self._add_arrival(at, in_city, ends_a_day)
                self.flight_heads[arrivals.flights[at]] = self.node_count - 1
                ends_a_day = arrivals.starts_a_day(at)

    def _add_arrival(self, at: int, onwards: list[Onward], ends_a_day: bool) -> None:
        """Give an arrival a node, if it can catch a departure that the next arrival cannot."""
        day, instant = self.arrivals.days[at], self.arrivals.instants[at]
        needs_node = ends_a_day
        for onward in onwards:
            board, stay = onward.board, onward.stay
            first, last = max(day + stay.least, stay.first_end), min(day + stay.most, stay.last_end)
            if ends_a_day:
                onward.reached = self.departures.first_from(board, last + 1, UNKNOWN)
            if not stay.first_begin <= day <= stay.last_begin:
                onward.first = onward.reached
            elif instant == UNKNOWN or board % 2 == 1:
                onward.first = self.departures.first_from(board, max(day + 1, first), UNKNOWN)
            else:
                onward.first = self.departures.first_from(board, first, instant + self.connection)
            needs_node = needs_node or onward.first < onward.reached
        if needs_node:
            node = self._new_node(self.arrivals, at)
            if not ends_a_day:
                self._add(node, node - 1, PLAIN)
            for onward in onwards:
                self._join(node, onward)

    def _join(self, node: int, onward: Onward) -> None:
        """Lead to each day's first departure, from `onward.first` up to `onward.reached`."""
        departures, position = self.departures, onward.first
        end = departures.first[onward.board + 1]
        while position < onward.reached:
            day = departures.days[position]
            is_long = (
                onward.reached == end and departures.days[end - 1] - day > MOST_DAYS_JOINED_SINGLY
            )
            if is_long and departures.starts_a_day(position):
                self._add_to_target(node, self.size + position, onward.kind)
                break
            self._add_to_target(node, position, onward.kind)
            position = departures.first_from(onward.board, day + 1, UNKNOWN)
        onward.reached = min(onward.reached, onward.first)

    def _number_departures(self) -> None:
        departures = self.departures
        for position in range(self.size):
            if departures.starts_a_day(position):
                self.target_nodes[position] = self._new_node(departures, position)
            elif self.target_nodes[position] != NONE:
                self.target_nodes[position] = self._new_node(departures, position)
                self._add(self.node_count - 2, self.node_count - 1, PLAIN)
            self.flight_tails[departures.flights[position]] = self.node_count - 1

    def _number_days(self) -> None:
        departures = self.departures
        for board in range(len(departures.first) - 1):
            earlier = NONE
            for position in range(departures.first[board], departures.first[board + 1]):
                is_wanted = earlier != NONE or self.target_nodes[self.size + position] != NONE
                if is_wanted and departures.starts_a_day(position):
                    node = self.target_nodes[self.size + position] = self._new_node(
                        departures, position
                    )
                    self._add(node, self.target_nodes[position], PLAIN)
                    if earlier != NONE:
                        self._add(earlier, node, PLAIN)
                    earlier = node

    def _resolve_targets(self) -> None:
        for wait in range(self.count):
            head = self.triples[3 * wait + 1]
            if head < 0:
                self.triples[3 * wait + 1] = self.target_nodes[-1 - head]

    def _new_node(self, boards: Boards, position: int) -> int:
        self.cities[self.node_count] = boards.boards[position] // 2
        self.days[self.node_count] = boards.days[position]
        self.node_count += 1
        return self.node_count - 1

    def _add_to_target(self, tail: int, target: int, kind: int) -> None:
        self.target_nodes[target] = 0  # Anything but NONE asks for a node.
        self._add(tail, -1 - target, kind)

    def _add(self, tail: int, head: int, kind: int) -> None:
        at = 3 * self.count
        if at == len(self.triples):
            self.all_triples = 2 * self.all_triples
            self.triples = self.all_triples
        self.triples[at], self.triples[at + 1], self.triples[at + 2] = tail, head, kind
        self.count += 1
