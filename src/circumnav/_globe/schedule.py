"""When each flight leaves and lands, as columns. docs/dates.md has the rules."""

from array import array
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from circumnav._columns import Ints
from circumnav._columns.column import Column, concatenated
from circumnav._columns.loops import filled, flagged_rows, gather
from circumnav._globe import landings
from circumnav._globe.clocks import DAY, UNKNOWN, Moment, Written
from circumnav._globe.landings import Landings, Side
from circumnav._globe.place import Place
from circumnav._globe.sphere import km_apart
from circumnav._globe.zones import zone_of

_POSSIBLE = (landings.AS_WRITTEN, landings.ESTIMATED)
_IMPOSSIBLE = (landings.ARRIVAL_ALONE, landings.NOT_AFTER)


class Timings(NamedTuple):
    """What the input says of each flight. The first seven are the parts of two `Written`."""

    depart_days: Ints
    depart_clocks: Ints
    depart_offsets: Ints
    arrive_days: Ints
    arrive_clocks: Ints
    arrive_offsets: Ints
    days_later: Ints
    durations: Ints  # In minutes, and possible.
    metres: Ints  # Along its segments.
    origin_zones: Ints
    destination_zones: Ints

    def take(self, rows: Ints) -> "Timings":
        return Timings._make(gather(column, rows) for column in self)


class Moments(NamedTuple):
    local_times: Ints  # Midnight, where the clock time is not known.
    instants: Ints  # UNKNOWN there.

    def take(self, rows: Ints) -> "Moments":
        return Moments(gather(self.local_times, rows), gather(self.instants, rows))

    def at(self, row: int) -> Moment:
        day, clock = divmod(self.local_times[row], DAY)
        return Moment(day, UNKNOWN if self.instants[row] == UNKNOWN else clock)


class Schedule(NamedTuple):
    departures: Moments
    arrivals: Moments
    outcomes: Ints  # As `landings` names them.
    daily: "array[int]"  # The flights that go on any day, and have no moments here.
    daily_timings: Timings

    def times_of(self, flight: int) -> tuple[Moment, Moment]:
        estimated = self.outcomes[flight] == landings.ESTIMATED
        return self.departures.at(flight), self.arrivals.at(flight)._replace(estimated=estimated)

    def impossible(self) -> "array[int]":
        return _rows_with(self.outcomes, _IMPOSSIBLE)

    def dated(self, flights: Ints | None = None) -> "array[int]":
        """The positions, among these flights or all, of those that have their moments."""
        outcomes = self.outcomes if flights is None else gather(self.outcomes, flights)
        return _rows_with(outcomes, _POSSIBLE)


def written_columns(column: Column[Written]) -> list[Ints]:
    """A column for each part of a `Written`."""
    return [column.spread(part) for part in zip(*column.values, strict=True)]


def joined_schedules(parts: Sequence[Schedule]) -> Schedule:
    outcomes = concatenated([part.outcomes for part in parts])
    return Schedule(
        joined_moments([part.departures for part in parts]),
        joined_moments([part.arrivals for part in parts]),
        outcomes,
        _rows_with(outcomes, [landings.ANY_DAY]),
        Timings._make(map(concatenated, zip(*(part.daily_timings for part in parts), strict=True))),
    )


def joined_moments(parts: Sequence[Moments]) -> Moments:
    return Moments._make(map(concatenated, zip(*parts, strict=True)))


def build_schedule(timings: Timings) -> Schedule:
    departures = Side(timings.origin_zones, timings.depart_clocks, timings.depart_offsets)
    arrivals = Side(timings.destination_zones, timings.arrive_clocks, timings.arrive_offsets)
    outcomes = filled(0, len(timings.metres))
    Landings(departures, arrivals, timings.durations, timings.metres).run(
        timings.depart_days, timings.arrive_days, timings.days_later, outcomes
    )
    daily = _rows_with(outcomes, [landings.ANY_DAY])
    moments = Moments(*departures.results), Moments(*arrivals.results)
    return Schedule(*moments, outcomes, daily, timings.take(daily))


def metres_along(path: Sequence[Place]) -> int:
    return int(1000 * sum(km_apart(start, end) for start, end in pairwise(path)))


def estimated_arrival(path: Sequence[Place], day: int) -> Moment:
    """When a flight through these places lands, if all that is known is the day that it leaves."""
    nothing_known = Timings._make(filled(UNKNOWN, 1) for _ in Timings._fields)
    timings = nothing_known._replace(
        depart_days=filled(day, 1),
        metres=filled(metres_along(path), 1),
        origin_zones=filled(zone_of(path[0]), 1),
        destination_zones=filled(zone_of(path[-1]), 1),
    )
    _, arrival = build_schedule(timings).times_of(0)
    return arrival


def fault_of(schedule: Schedule, timings: Timings, flight: int) -> tuple[str, str]:
    """For an impossible flight: what was found, and what was expected."""
    row = [column[flight] for column in timings]
    departure, arrival = Written(*row[:3]), Written(*row[3:7])
    if schedule.outcomes[flight] == landings.ARRIVAL_ALONE:
        return "a date of arrival alone", "a date of departure too"
    expected = f"one after the departure, {departure}; each is in its airport's local time"
    return f"the arrival {arrival}", expected


def _rows_with(outcomes: Ints, wanted: Sequence[int]) -> "array[int]":
    return flagged_rows(outcomes, bytes(one in wanted for one in landings.OUTCOMES))
