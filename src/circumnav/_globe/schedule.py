"""When each flight leaves and lands. docs/dates.md has the rules."""

from array import array
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date, tzinfo
from typing import NamedTuple

from circumnav._columns import Ints
from circumnav._columns.column import Column, pairs_of
from circumnav._errors import InputError, mismatch
from circumnav._globe.clocks import (
    DAY,
    HOUR,
    NOON,
    Moment,
    Written,
    instant_of,
    midnight,
    moment_at,
    moment_on,
    zone_of,
)
from circumnav._globe.landings import land, local_days
from circumnav._globe.place import Place
from circumnav._globe.sphere import km_apart
from circumnav._progress import report

CRUISE_KM_PER_HOUR = 800
# The day of a flight that goes every day, at both its ends. No date has this ordinal.
ANY_DAY = 0
_NOTHING = Written()


class Timing(NamedTuple):
    """All that it takes to place one flight on a day."""

    depart: Written
    arrive: Written
    origin_zone: tzinfo
    destination_zone: tzinfo
    seconds: int  # In the air, by estimate.

    def on(self, day: int) -> tuple[Moment, Moment] | None:
        """Its departure and its arrival, or None if that would not come after."""
        departure = moment_on(day, self.depart, self.origin_zone)
        arrival = self._arrival(day, departure)
        if arrival.instant is None:
            latest = midnight(arrival.day + 1, self.destination_zone)
        else:
            latest = arrival.instant
        earliest = midnight(departure.day, self.origin_zone)
        leaves = earliest if departure.instant is None else departure.instant
        return (departure, arrival) if latest > leaves else None

    def _arrival(self, day: int, departure: Moment) -> Moment:
        arrive, zone = self.arrive, self.destination_zone
        if arrive.date is not None:
            return moment_on(arrive.date.toordinal(), arrive, zone)
        if arrive.days_later is not None:
            return moment_on(day + arrive.days_later, arrive, zone)
        leaves = _leaving_instant(departure, self.origin_zone)
        if arrive.clock is None:
            return Moment(moment_at(leaves + self.seconds, zone).day, estimated=True)
        # A time with an offset may be of the day before the local one.
        day = moment_at(leaves, zone).day - (arrive.offset is not None)
        while ((arrival := moment_on(day, arrive, zone)).instant or 0) <= leaves:
            day += 1
        return arrival if departure.clock is not None else arrival._replace(estimated=True)


@dataclass(frozen=True)
class Schedule:
    """The columns run parallel to a graph's flights."""

    departures: Column[Moment]
    arrivals: Column[Moment]
    daily: dict[int, Timing]  # The flights that go on any day.


def build_schedule(
    city_count: int,
    origins: Ints,
    destinations: Ints,
    places: Sequence[Place] | None,
    departs: Column[Written],
    arrives: Column[Written],
    where: Callable[[int], str],
) -> Schedule:
    """`where` names a flight, by its index, in a message."""
    zones = [zone_of(places[city] if places else None) for city in range(city_count)]
    routes = pairs_of(origins, destinations)
    seconds = routes.map(
        lambda ends: _seconds_in_the_air(places[ends[0]], places[ends[1]]) if places else 0
    )
    leavings = pairs_of(origins, departs.codes).map(
        lambda pair: (_departure(departs.values[pair[1]], zones[pair[0]]), zones[pair[0]])
    )
    estimates = _estimates(destinations, zones, leavings, seconds)

    numbers = {moment: code for code, moment in enumerate(dict.fromkeys(estimates.values))}
    codes = estimates.spread(map(numbers.__getitem__, estimates.values))
    daily = {}
    unusual = departs.beside(arrives).rows_where(lambda p: not p[0].date or p[1] != _NOTHING)
    for done, flight in enumerate(unusual):
        if done % 8192 == 0:
            report("Reading arrivals", done, len(unusual))
        ends = zones[origins[flight]], zones[destinations[flight]]
        timing = Timing(departs[flight], arrives[flight], *ends, seconds[flight])
        arrival = _written_arrival(timing, where, flight)
        codes[flight] = numbers.setdefault(arrival, len(numbers))
        if arrival.day == ANY_DAY:
            daily[flight] = timing
    arrivals = pairs_of(codes, codes)
    moments = list(numbers)
    return Schedule(
        leavings.map(lambda leaving: leaving[0]), arrivals.map(lambda p: moments[p[0]]), daily
    )


def _departure(written: Written, zone: tzinfo) -> Moment:
    return moment_on(written.date.toordinal(), written, zone) if written.date else Moment(ANY_DAY)


def _written_arrival(timing: Timing, where: Callable[[int], str], flight: int) -> Moment:
    if timing.depart.date is None:
        if timing.arrive.date is not None:
            raise mismatch(where(flight), "a date of arrival alone", "a date of departure too")
        return Moment(ANY_DAY)
    moments = timing.on(timing.depart.date.toordinal())
    if moments is None:
        arrival, departure = _shown(timing.arrive), _shown(timing.depart)
        raise InputError(
            f"{where(flight)}: found the arrival {arrival}, expected one after the departure,"
            f" {departure}; each is in its airport's local time"
        )
    return moments[1]


def _estimates(
    destinations: Ints,
    zones: Sequence[tzinfo],
    leavings: Column[tuple[Moment, tzinfo]],
    seconds: Column[int],
) -> Column[Moment]:
    """What `Timing.on` gives where no arrival is written, for all the flights at once."""
    instants = leavings.spread_wide(
        0 if moment.day == ANY_DAY else _leaving_instant(moment, zone)
        for moment, zone in leavings.values
    )
    utc_days = pairs_of(destinations, land(instants, seconds.spread_wide(seconds.values)))
    first_days, midnights = array("i"), array("q")
    for city, utc_day in utc_days.values:
        day = moment_at(utc_day * DAY, zones[city]).day
        first_days.append(day)
        midnights.append(midnight(day + 1, zones[city]))
        midnights.append(midnight(day + 2, zones[city]))
    days = local_days(instants, utc_days.codes, first_days, midnights)
    return pairs_of(days, days).map(lambda pair: Moment(pair[0], estimated=True))


def _leaving_instant(departure: Moment, zone: tzinfo) -> int:
    return instant_of(departure.day, NOON, zone) if departure.instant is None else departure.instant


def _seconds_in_the_air(start: Place, end: Place) -> int:
    return int(km_apart(start, end) / CRUISE_KM_PER_HOUR * HOUR)


def _shown(written: Written) -> str:
    parts = (
        written.date and date.isoformat(written.date),
        written.clock and written.clock.isoformat("minutes"),
        None if written.days_later is None else f"{written.days_later:+}",
    )
    return " ".join(part for part in parts if part)
