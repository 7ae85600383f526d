"""One pass through the real trips, a stop at a time, over the labels that the bound allows."""

from array import array
from collections.abc import Callable, Sequence
from math import inf
from operator import attrgetter, lshift

from circumnav._columns.loops import filled
from circumnav._globe import periods
from circumnav._globe.periods import Period
from circumnav._search.calendar.charges import Bill, Charges
from circumnav._search.limits import NO_LIMIT
from circumnav._search.undated.tours.lattice import Lattice, State
from circumnav._search.undated.tours.prices import Prices
from circumnav._search.undated.tours.room import Room
from circumnav._search.undated.tours.table import Table

NONE = -1
FOREVER = periods.FOREVER
UNREACHABLE = inf
GUIDE_REACH = 9  # So many places may a stop move forward in a guide's order.
STEPS_PER_MOVE, STEPS_PER_LABEL, STEPS_PER_RIVAL, STEPS_PER_PAYMENT = 16, 500, 8, 1 << 22
DAYS_PER_STEP = 2


class Label:
    """A trip so far."""

    state: int  # Its node, plus the weight of each of its stops.
    node: int
    in_lattice: int  # The number of its state there.
    prefix: int  # A number for their order, if several orders are wanted. Else 0.
    rank: int
    flights: int
    laps: int
    gain: int  # The least of its detours', or 0 if it has none.
    period: Period | None  # When it may have left home, and may leave this stop.
    bill: Bill | None  # For its nights out of season, by the day on which it leaves this stop.
    bound: float  # On the rank of any trip that starts this way.
    is_dominated: bool
    rival: "Label | None"  # The one before it with the same state.
    previous: "Label | None"
    row: int  # Of the move from there.

    def is_as_good(self, other: "Label") -> bool:
        """For two with the same stops and node: whether this can go on as the other does."""
        if self.laps != other.laps or (self.gain and self.gain != other.gain):
            return False
        if not (self.period is None or other.period is None or self.period.covers(other.period)):
            return False
        if self.bill is None or other.bill is None:
            return self.rank <= other.rank
        return self.bill.is_within(other.bill, other.rank - self.rank)

    def rows(self) -> list[int]:
        rows, label = [], self
        while label.previous is not None:
            rows.append(label.row)
            label = label.previous
        rows.reverse()
        return rows


class Sweep:
    """It keeps at most `width` labels for each number of stops, and none over the `limit`.

    No trip that it misses has a rank below `least_dropped`, unless it is over the limit. The
    bound comes from the lattice if there is one, and else from the table.
    """

    def __init__(
        self,
        table: Table,
        lattice: Lattice | None,
        prices: Prices,
        room: Room | None,
        either_way: bool,
        orders: int,
        spend: Callable[[int], None],
    ) -> None:
        self.table, self.prices, self.room, self.spend = table, prices, room, spend
        self.moves, self.links = self.table.moves, self.table.links
        self.either_way, self.orders = either_way, orders
        self.lattice, self.has_dates = lattice, lattice is not None and lattice.axis.has_dates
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
        labels = self._first_labels()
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

    def _first_labels(self) -> list[Label]:
        """A bill does not know when the trip left. So if days are counted, each day has a label."""
        room = self.room
        if room is None:
            return [self._first_label(None, 0)]
        if not (room.has_charges and room.counts_days):
            return [self._first_label(room.start, 0)]
        days = range(room.start.first_end, room.start.last_end + 1)
        return [self._first_label(room.start.ending(day, day, 0, 0), day - days[0]) for day in days]

    def _first_label(self, period: Period | None, number: int) -> Label:
        first = Label.__new__(Label)
        first.prefix = first.rank = first.flights = first.laps = first.gain = first.in_lattice = 0
        first.node, first.period, first.previous, first.bill = self.table.start, period, None, None
        first.state = first.node + lshift(number * self.moves.node_count, self.moves.stop_count)
        if period is not None and self.room is not None and self.room.has_charges:
            first.bill = Bill(period.first_end, period.last_end, 0)
        return first

    def _extend(self, label: Label, layer: int) -> None:
        self._read(label, layer)
        if self.lattice is None:
            self._extend_by_table(label, layer)
        else:
            self._extend_by_lattice(label, layer, self.lattice)

    def _extend_by_table(self, label: Label, layer: int) -> None:
        moves, paid = self.moves, 0 if label.bill is None else label.bill.least()
        for row in range(moves.first[label.node], moves.first[label.node + 1]):
            stop = moves.stops[moves.heads[row]]
            if self._may_be_next(stop, layer):
                need = self.table.cells.need_at(label.laps + moves.laps[row])
                spot = moves.heads[row] * self.links.memories + self._memory_at(stop)
                bound = self._owed_after(row, stop) + paid + self.table.at(layer, spot, need)
                if self._is_of_use(label, row, stop, bound):
                    self._take(label, row, NONE, bound, label.period)
        self.steps += STEPS_PER_MOVE * (moves.first[label.node + 1] - moves.first[label.node])

    def _extend_by_lattice(self, label: Label, layer: int, lattice: Lattice) -> None:
        assert self.room is not None and label.period is not None
        state: State = lattice.states[label.in_lattice]
        period, first, last = label.period, label.period.first_end, label.period.last_end
        if not self.has_dates:
            first, last = period.least - self.room.nights_made, period.most - self.room.nights_made
        for arc in range(state.first_arc, state.end_arc):
            row = lattice.rows[arc]
            stop = self.moves.stops[self.moves.heads[row]]
            if self._may_be_next(stop, layer):
                bound = self._owed_after(row, stop)
                bound += lattice.after(arc, first, last, label.bill, self.limit - bound)
                if self._is_of_use(label, row, stop, bound):
                    leaving: Period | None = period
                    if label.bill is not None:
                        earliest, latest = lattice.first_in_limit, lattice.last_in_limit
                        leaving = period.ending(earliest, latest, -FOREVER, FOREVER)
                    self._take(label, row, lattice.heads[arc], bound, leaving)
        steps_per_arc = STEPS_PER_MOVE + (last - first) // DAYS_PER_STEP
        self.steps += steps_per_arc * (state.end_arc - state.first_arc)

    def _read(self, label: Label, layer: int) -> None:
        """Spell out its stops, what it owes, and which stops may follow."""
        moves, prices = self.moves, self.prices
        label.rival = None  # Free those that lead nowhere.
        for stop in range(moves.stop_count):
            self.is_made[stop] = 0
        earlier = label
        while earlier.previous is not None:
            self.is_made[moves.stops[earlier.node]] = 1
            earlier = earlier.previous
        self.owed = label.rank + prices.owed(self.is_made) + prices.of_flight * label.flights
        self.furthest, self.overdue = moves.stop_count, NONE
        for stop in range(moves.stop_count):
            if not self.is_made[stop]:
                self.furthest = min(self.furthest, self.places[stop] + GUIDE_REACH)
                if self.table.lowest_layers[stop] >= layer:
                    self.overdue = stop
        if self.room is not None:
            self.room.measure(self.is_made)
        self.steps += STEPS_PER_LABEL

    def _may_be_next(self, stop: int, layer: int) -> bool:
        if (stop == NONE) != (layer == 0) or self.overdue not in (NONE, stop):
            return False
        return stop == NONE or not (self.is_made[stop] or self.places[stop] > self.furthest)

    def _owed_after(self, row: int, stop: int) -> float:
        owed = self.owed + self.moves.ranks[row] + self.prices.of_flight * self.moves.flights[row]
        return owed if stop == NONE else owed - self.prices.inside[stop]

    def _is_of_use(self, label: Label, row: int, stop: int, bound: float) -> bool:
        return bound <= self.limit and bound < self.threshold and self._allows(label, row, stop)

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

    def _take(
        self, label: Label, row: int, in_lattice: int, bound: float, leaving: Period | None
    ) -> None:
        if self.room is None or leaving is None:
            self._add(self._after(label, row, in_lattice, bound))
        elif (arrival := leaving.then(self.moves.periods[row])) is not None:
            head, days, arrived = self.moves.heads[row], self.moves.periods[row].least, None
            if label.bill is not None:
                arrived = label.bill.after_a_flight(days, arrival.first_end, arrival.last_end)
            for stay in self.room.stays[head]:
                left = arrival.then(stay)
                left = None if left is None else self.room.after(self.moves.stops[head], left)
                if left is not None:
                    new = self._after(label, row, in_lattice, bound)
                    new.period = left
                    if arrived is not None:
                        self._charge(new, arrived, stay, self.room.charges[head])
                    self._add(new)

    def _charge(self, new: Label, arrived: Bill, stay: Period, charges: Charges) -> None:
        assert new.period is not None
        new.bill = Bill(new.period.first_end, new.period.last_end)
        new.bill.lower(arrived, stay, charges)
        self.steps += STEPS_PER_LABEL + STEPS_PER_RIVAL * (new.bill.last - new.bill.first)
        if self.moves.stops[new.node] == NONE:
            new.rank, new.bill = new.rank + new.bill.least(), None

    def _after(self, label: Label, row: int, in_lattice: int, bound: float) -> Label:
        """With no days yet."""
        moves, new = self.moves, Label.__new__(Label)
        new.node, new.previous, new.row, new.in_lattice = moves.heads[row], label, row, in_lattice
        stop = moves.stops[new.node]
        weight = 0 if stop == NONE else self.weights[stop]
        new.state = label.state + (new.node - label.node) + weight
        new.rank, new.flights = label.rank + moves.ranks[row], label.flights + moves.flights[row]
        new.laps, new.gain = label.laps + moves.laps[row], self._gain_after(label, row)
        new.period = new.bill = None
        new.bound, new.is_dominated, new.prefix = bound, False, 0
        if self.orders > 1:
            new.prefix = self.prefixes.setdefault((label.prefix, stop), len(self.prefixes) + 1)
        return new

    def _add(self, new: Label) -> None:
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
