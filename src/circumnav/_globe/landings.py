"""The loop that finds when each of a million flights leaves and lands, by docs/dates.md."""

from array import array

from circumnav._columns import Ints
from circumnav._columns.loops import filled
from circumnav._globe import clocks
from circumnav._globe.zones import offset_at_instant, offset_at_local_time
from circumnav._progress import report

UNKNOWN, DAY = clocks.UNKNOWN, clocks.DAY
HALF_A_DAY = DAY // 2
# An estimate flies at 800 km/h, and no airliner beats 1,200.
USUAL_METRES_AN_HOUR, MOST_METRES_AN_HOUR = 800_000, 1_200_000
TOLERANCE = clocks.TOLERANCE
ROWS_PER_REPORT = 1 << 16
ZONES = 1 << 12  # More than there are.

# What became of a flight.
AS_WRITTEN, ESTIMATED, ANY_DAY, ARRIVAL_ALONE, NOT_AFTER = OUTCOMES = range(5)


class Side:
    """The departures or the arrivals: what is written of each, and the time that it comes to."""

    def __init__(self, zones: Ints, clocks: Ints, offsets: Ints) -> None:
        self.zones, self.clocks, self.offsets = zones, clocks, offsets
        self.results = filled(0, len(zones)), filled(UNKNOWN, len(zones))
        self.local_times, self.instants = self.results
        self.steady_offsets: dict[int, int] = {}

    def put_written(self, row: int, day: int) -> None:
        if self.clocks[row] == UNKNOWN:
            self.local_times[row] = DAY * day
        elif self.offsets[row] == UNKNOWN:
            self.local_times[row] = DAY * day + self.clocks[row]
            self.instants[row] = self.written_on(row, day)
        else:
            self.put_instant(row, self.written_on(row, day))

    def put_instant(self, row: int, instant: int) -> None:
        self.local_times[row], self.instants[row] = self.local_time(row, instant), instant

    def written_on(self, row: int, day: int) -> int:
        """The instant of its written clock time on that day."""
        if self.offsets[row] == UNKNOWN:
            return self.instant(row, DAY * day + self.clocks[row])
        return DAY * day + self.clocks[row] - self.offsets[row]

    def instant_or(self, row: int, clock: int) -> int:
        """A row's instant. If it has none, the instant of this clock time on its day."""
        if self.instants[row] == UNKNOWN:
            return self.instant(row, self.local_times[row] + clock)
        return self.instants[row]

    def instant(self, row: int, local_time: int) -> int:
        offset = self._steady_offset(self.zones[row], local_time // DAY)
        if offset == UNKNOWN:
            offset = offset_at_local_time(self.zones[row], local_time)
        return local_time - offset

    def local_time(self, row: int, instant: int) -> int:
        offset = self._steady_offset(self.zones[row], instant // DAY)
        if offset == UNKNOWN:
            offset = offset_at_instant(self.zones[row], instant)
        return instant + offset

    def _steady_offset(self, zone: int, day: int) -> int:
        """The zone's offset from UTC, or UNKNOWN if its clocks change around that day."""
        offset = self.steady_offsets.get(ZONES * day + zone)
        if offset is None:
            offset = offset_at_instant(zone, DAY * (day - 1))
            if offset != offset_at_instant(zone, DAY * (day + 2)):
                offset = UNKNOWN
            self.steady_offsets[ZONES * day + zone] = offset
        return offset


class Landings:
    """Fills in both sides. `schedule.Timings` describes the columns."""

    def __init__(self, departures: Side, arrivals: Side, durations: Ints, metres: Ints) -> None:
        self.departures, self.arrivals = departures, arrivals
        self.durations, self.metres = durations, metres

    def run(self, depart_days: Ints, arrive_days: Ints, days_later: Ints, outcomes: Ints) -> None:
        for row in range(len(outcomes)):
            if row % ROWS_PER_REPORT == 0:
                report("Reading arrivals", row, len(outcomes))
            day, arrival_day = depart_days[row], arrive_days[row]
            if day == UNKNOWN:
                outcomes[row] = ANY_DAY if arrival_day == UNKNOWN else ARRIVAL_ALONE
                continue
            if arrival_day == UNKNOWN and days_later[row] != UNKNOWN:
                arrival_day = day + days_later[row]
            elif arrival_day == UNKNOWN and self.arrivals.clocks[row] > DAY:
                arrival_day = day
            self.departures.put_written(row, day)
            if arrival_day != UNKNOWN:
                outcomes[row] = self._land_on(row, arrival_day)
            elif self.arrivals.clocks[row] != UNKNOWN:
                outcomes[row] = self._land_at_clock(row)
            else:
                outcomes[row] = self._land_after_flying(row)

    def _land_on(self, row: int, day: int) -> int:
        arrivals, leaves = self.arrivals, self.departures.instants[row]
        arrivals.put_written(row, day)
        if arrivals.clocks[row] == UNKNOWN and leaves != UNKNOWN and self.durations[row] != UNKNOWN:
            lands = leaves + self.durations[row]
            if arrivals.local_time(row, lands) // DAY == day:
                arrivals.put_instant(row, lands)
        is_after = arrivals.instant_or(row, DAY) > self.departures.instant_or(row, 0)
        return AS_WRITTEN if is_after else NOT_AFTER

    def _land_at_clock(self, row: int) -> int:
        """On the first day that an aircraft could, or else the day that its duration gives."""
        arrivals, duration = self.arrivals, self.durations[row]
        leaves, quickest = self.departures.instants[row], quickest_minutes(self.metres[row])
        if duration == UNKNOWN:
            soonest = self.departures.instant_or(row, HALF_A_DAY) + quickest
        elif leaves == UNKNOWN:
            soonest = self.departures.instant_or(row, 0) + duration
        else:
            soonest = leaves + max(quickest, duration - HALF_A_DAY)
        day = soonest // DAY - 2
        while arrivals.written_on(row, day) < soonest:
            day += 1
        arrivals.put_written(row, day)
        if leaves == UNKNOWN:
            return ESTIMATED if duration == UNKNOWN else AS_WRITTEN
        agrees = duration == UNKNOWN or abs(arrivals.instants[row] - leaves - duration) <= TOLERANCE
        return AS_WRITTEN if agrees else ESTIMATED

    def _land_after_flying(self, row: int) -> int:
        arrivals, duration = self.arrivals, self.durations[row]
        leaves = self.departures.instant_or(row, HALF_A_DAY)
        if duration == UNKNOWN:
            metres = self.metres[row]
            duration = usual_minutes(metres)
        elif self.departures.instants[row] != UNKNOWN:
            arrivals.put_instant(row, leaves + duration)
            return AS_WRITTEN
        arrivals.put_written(row, arrivals.local_time(row, leaves + duration) // DAY)
        return ESTIMATED


def usual_minutes(metres: int) -> int:
    return 60 * metres // USUAL_METRES_AN_HOUR


def quickest_minutes(metres: int) -> int:
    return max(1, 60 * metres // MOST_METRES_AN_HOUR)


def too_short(durations: Ints, metres: Ints) -> "array[int]":
    """The rows whose duration no aircraft could fly."""
    rows = array("i")
    for row in range(len(durations)):
        if durations[row] != UNKNOWN and durations[row] < quickest_minutes(metres[row]):
            rows.append(row)
    return rows
