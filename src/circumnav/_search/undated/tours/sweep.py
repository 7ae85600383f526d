"""One pass through the real trips, a stop at a time, over the labels that the table allows."""

from array import array
from collections.abc import Callable, Sequence
from math import inf
from operator import attrgetter, lshift

from circumnav._columns.loops import filled
from circumnav._globe.periods import Period
from circumnav._search.limits import NO_LIMIT
from circumnav._search.undated.tours.prices import Prices
from circumnav._search.undated.tours.room import Room
from circumnav._search.undated.tours.table import Table

NONE = -1
UNREACHABLE = inf
GUIDE_REACH = 9  # So many places may a stop move forward in a guide's order.
STEPS_PER_MOVE, STEPS_PER_LABEL, STEPS_PER_RIVAL, STEPS_PER_PAYMENT = 16, 500, 8, 1 << 22


class Label:
    """A trip so far."""

    state: int  # Its node, plus the weight of each of its stops.
    node: int
    prefix: int  # A number for their order, if several orders are wanted. Else 0.
    rank: int
    flights: int
    laps: int
    gain: int  # The least of its detours', or 0 if it has none.
    period: Period | None  # When it may have left home, and may leave this stop.
    bound: float  # On the rank of any trip that starts this way.
    is_dominated: bool
    rival: "Label | None"  # The one before it with the same state.
    previous: "Label | None"
    row: int  # Of the move from there.

    def is_as_good(self, other: "Label") -> bool:
        """For two with the same stops and node: whether this can go on as the other does."""
        if self.rank > other.rank or self.laps != other.laps:
            return False
        if self.gain and self.gain != other.gain:
            return False
        return self.period is None or other.period is None or self.period.covers(other.period)

    def rows(self) -> list[int]:
        rows, label = [], self
        while label.previous is not None:
            rows.append(label.row)
            label = label.previous
        rows.reverse()
        return rows


class Sweep:
    """It keeps at most `width` labels for each number of stops, and none over the `limit`.

    No trip that it misses has a rank below `least_dropped`, unless it is over the limit.
    """

    def __init__(
        self,
        table: Table,
        prices: Prices,
        room: Room | None,
        either_way: bool,
        orders: int,
        spend: Callable[[int], None],
    ) -> None:
        self.table, self.prices, self.room, self.spend = table, prices, room, spend
        self.moves, self.links = self.table.moves, self.table.links
        self.either_way, self.orders = either_way, orders
        self.has_dates, self.is_timeless = table.axis.has_dates, table.axis.is_timeless
        self.is_capped = self.prices.cap < NO_LIMIT
        # Compiled, `<<` would have too few bits.
        self.weights = [
            lshift(self.moves.node_count, stop) for stop in range(self.moves.stop_count)
        ]
        self.is_made = bytearray(self.moves.stop_count)
        self.places = filled(0, self.moves.stop_count)  # Of each stop, in the guide.
        self.prefixes: dict[tuple[int, int], int] = {}
        self.least_dropped, self.steps = UNREACHABLE, 0

    def follow(self, guide: Sequence[int]) -> None:
        """Try only the orders near this one, in which no stop is left far behind."""
        self.places = array("i", [guide.index(stop) for stop in range(len(guide))])

    def run(self, width: int, limit: float) -> list[Label]:
        """Return the whole trips that it finds."""
        self.width, self.limit = width, limit
        first = Label.__new__(Label)
        first.prefix = first.rank = first.flights = first.laps = first.gain = 0
        first.state = first.node = self.table.start
        first.period, first.previous = None if self.room is None else self.room.start, None
        labels = [first]
        for layer in range(self.table.layers - 2, -1, -1):
            self.kept: list[Label] = []
            self.by_state: dict[int, Label] = {}  # The newest of each.
            self.threshold = UNREACHABLE
            for label in labels:
                self._extend(label, layer)
                if self.steps > STEPS_PER_PAYMENT:
                    self._pay()
            self._narrow()
            labels = self.kept
        self._pay()
        return labels

    def _extend(self, label: Label, layer: int) -> None:
        moves, prices = self.moves, self.prices
        self._read(label)
        label.rival = None  # Free those that lead nowhere.
        furthest, overdue = moves.stop_count, NONE
        for stop in range(moves.stop_count):
            if not self.is_made[stop]:
                furthest = min(furthest, self.places[stop] + GUIDE_REACH)
                if self.table.lowest_layers[stop] >= layer:
                    overdue = stop
        owed = label.rank + prices.owed(self.is_made) + prices.of_flight * label.flights
        for row in range(moves.first[label.node], moves.first[label.node + 1]):
            stop = moves.stops[moves.heads[row]]
            if (stop == NONE) != (layer == 0) or overdue not in (NONE, stop):
                continue
            if stop != NONE and (self.is_made[stop] or self.places[stop] > furthest):
                continue
            need = self.table.cells.need_at(label.laps + moves.laps[row])
            spot = moves.heads[row] * self.links.memories + self._memory_at(stop)
            bound = owed + moves.ranks[row] + prices.of_flight * moves.flights[row]
            bound += self.table.after(layer, row, spot, need, self.first_day, self.last_day)
            if stop != NONE:
                bound -= prices.inside[stop]
            if bound <= self.limit and bound < self.threshold and self._allows(label, row, stop):
                self._take(label, row, stop, bound)
        self.steps += STEPS_PER_MOVE * (moves.first[label.node + 1] - moves.first[label.node])

    def _read(self, label: Label) -> None:
        """Spell out its stops, and its days as the table counts them."""
        for stop in range(self.moves.stop_count):
            self.is_made[stop] = 0
        earlier = label
        while earlier.previous is not None:
            self.is_made[self.moves.stops[earlier.node]] = 1
            earlier = earlier.previous
        self.steps += STEPS_PER_LABEL
        self.first_day = self.last_day = 0
        if self.room is not None and label.period is not None:
            self.room.measure(self.is_made)
            if self.has_dates:
                self.first_day, self.last_day = label.period.first_end, label.period.last_end
            elif not self.is_timeless:
                self.first_day = label.period.least - self.room.nights_made
                self.last_day = label.period.most - self.room.nights_made

    def _memory_at(self, stop: int) -> int:
        """A real trip repeats no stop, so it may remember every neighbour that it has made."""
        memory = 0
        if stop != NONE:
            for bit in range(self.links.bits):
                if self.is_made[self.links.neighbours[stop * self.links.bits + bit]]:
                    memory |= 1 << bit
        return memory

    def _allows(self, label: Label, row: int, stop: int) -> bool:
        """A trip keeps the cap and goes around, which it would not without any of its detours."""
        moves = self.moves
        if label.flights + moves.flights[row] > self.prices.cap:
            return False
        if self.either_way and label.gain and moves.gains[row]:
            return False
        if stop != NONE:
            return True
        laps, gain = label.laps + moves.laps[row], self._gain_after(label, row)
        return laps > 0 and (not gain or laps == gain or (laps < gain and not self.either_way))

    def _gain_after(self, label: Label, row: int) -> int:
        gain = self.moves.gains[row]
        return min(gain, label.gain) if gain and label.gain else gain + label.gain

    def _take(self, label: Label, row: int, stop: int, bound: float) -> None:
        if self.room is None or label.period is None:
            self._add(label, row, stop, bound, None)
        else:
            arrival = label.period.then(self.moves.periods[row])
            for stay in self.room.stays[self.moves.heads[row]]:
                left = None if arrival is None else arrival.then(stay)
                left = None if left is None else self.room.after(stop, left)
                if left is not None:
                    self._add(label, row, stop, bound, left)

    def _add(self, label: Label, row: int, stop: int, bound: float, left: Period | None) -> None:
        moves, new = self.moves, Label.__new__(Label)
        new.node, new.previous, new.row = moves.heads[row], label, row
        weight = 0 if stop == NONE else self.weights[stop]
        new.state = label.state + (new.node - label.node) + weight
        new.rank, new.flights = label.rank + moves.ranks[row], label.flights + moves.flights[row]
        new.laps, new.gain = label.laps + moves.laps[row], self._gain_after(label, row)
        new.period, new.bound, new.is_dominated, new.prefix = left, bound, False, 0
        if self.orders > 1:
            new.prefix = self.prefixes.setdefault((label.prefix, stop), len(self.prefixes) + 1)
        if self._admit(new):
            self.kept.append(new)
            if len(self.kept) > 2 * self.width:
                self._narrow()

    def _admit(self, new: Label) -> bool:
        """Keep it unless one with its prefix can replace it, or as many others as are wanted."""
        other_prefixes: set[int] | None = set() if self.orders > 1 else None
        rival = new.rival = self.by_state.get(new.state)
        self.steps += STEPS_PER_LABEL
        while rival is not None:
            self.steps += STEPS_PER_RIVAL
            if not rival.is_dominated and self._replaces(rival, new):
                if other_prefixes is None or rival.prefix == new.prefix:
                    return False
                other_prefixes.add(rival.prefix)
                if len(other_prefixes) == self.orders:
                    return False
            elif rival.prefix == new.prefix and self._replaces(new, rival):
                rival.is_dominated = True
            rival = rival.rival
        self.by_state[new.state] = new
        return True

    def _replaces(self, one: Label, other: Label) -> bool:
        return one.is_as_good(other) and (not self.is_capped or one.flights <= other.flights)

    def _narrow(self) -> None:
        """Keep the most promising labels. Later ones must be more so than any that is dropped."""
        self.kept = [label for label in self.kept if not label.is_dominated]
        self.kept.sort(key=attrgetter("bound"))
        if len(self.kept) > self.width:
            label = self.kept[self.width]
            self.threshold = min(self.threshold, label.bound)
            self.least_dropped = min(self.least_dropped, label.bound)
            del self.kept[self.width :]
            self.by_state.clear()
            for label in self.kept:
                label.rival, self.by_state[label.state] = self.by_state.get(label.state), label

    def _pay(self) -> None:
        self.spend(self.steps)
        self.steps = 0
