"""Turn what a search found into a `Trip`."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from itertools import pairwise
from typing import Generic, NamedTuple

from circumnav._errors import InputError
from circumnav._globe.clocks import Moment
from circumnav._globe.place import DIRECTIONS, Place
from circumnav._globe.sphere import KM_DECIMALS, degrees_flown, km_flown
from circumnav._model.amounts import decimal_of
from circumnav._model.contents import Contents
from circumnav._model.graph import MAX_LEGS
from circumnav._model.trip import City, Leg, Reading, Trip


class Waypoint(NamedTuple):
    """An end of a stretch overland, which the trip must touch."""

    city: int


class Journey(NamedTuple):
    """A step is a waypoint or an *arc*: `2 * f` is flight `f`, and `2 * f + 1` its reverse.

    Wherever a step starts somewhere other than the last one ended, a surface leg joins them.
    """

    steps: Sequence[int | Waypoint]
    times: Sequence[tuple[Moment, Moment]] = ()  # Of each arc, if they are dated.

    @property
    def flights(self) -> int:
        return sum(isinstance(step, int) for step in self.steps)

    @property
    def days(self) -> int:
        """Of a dated journey."""
        return self.times[-1][1].day - self.times[0][0].day


class _Dates(NamedTuple):
    depart: date | None = None
    arrive: date | None = None
    estimated: bool = False
    nights: int | None = None


_UNDATED = _Dates()


def too_long() -> InputError:
    return InputError(f"this trip would be too long: the limit is {MAX_LEGS:,} legs")


def trip_of(
    contents: Contents[City],
    journey: Journey,
    *,
    closed: bool = True,
    via: Sequence[Sequence[int]] = (),
    readings: Sequence[Reading] = (),
) -> Trip[City]:
    """`via` has the cities of each stop asked for, of which the trip names those it touches."""
    if len(journey.steps) > MAX_LEGS:
        raise too_long()
    legs = _Legs(contents)
    built = tuple(legs.along(journey, closed))
    return Trip(
        cost=legs.amount(legs.total),
        laps=sum(leg.laps for leg in built) if closed else 0,
        legs=built,
        via=tuple(contents.cities[city] for stop in via for city in stop if city in legs.touched),
        measure=contents.measure,
        currency=contents.fares.currency if contents.fares else None,
        _background=contents.background._replace(
            readings=tuple(dict.fromkeys((*readings, *contents.background.readings))),
            has_real_codes=contents.locator.are_real(legs.touched),
        ),
    )


class _Legs(Generic[City]):
    def __init__(self, contents: Contents[City]) -> None:
        self._contents = contents
        self.total = 0
        self.touched: dict[int, Place | None] = {}

    def along(self, journey: Journey, closed: bool) -> Iterator[Leg[City]]:
        dates = _dates(journey.times)
        home = here = self._ends(journey.steps[0])[0]
        for step in journey.steps:
            start, end = self._ends(step)
            if start != here:
                yield self._leg(here, start, None)
            if isinstance(step, int):
                yield self._leg(start, end, step, next(dates, _UNDATED))
            here = end
        if closed and here != home:
            yield self._leg(here, home, None)

    def amount(self, units: int) -> int | Decimal:
        decimals = self._contents.cost_decimals
        return units if decimals is None else decimal_of(units, decimals)

    def _ends(self, step: int | Waypoint) -> tuple[int, int]:
        if isinstance(step, Waypoint):
            return step.city, step.city
        graph = self._contents.graph
        origin, destination = graph.origins[step >> 1], graph.destinations[step >> 1]
        return (destination, origin) if step & 1 else (origin, destination)

    def _leg(self, start: int, end: int, arc: int | None, dates: _Dates = _UNDATED) -> Leg[City]:
        """With no arc, it is a surface leg."""
        contents, fares = self._contents, self._contents.fares
        position = line = airline = None
        if arc is None:
            heading, laps, units, _ = contents.surface(start, end)
            fare = 0
        else:
            flight, sign = arc >> 1, -1 if arc & 1 else 1
            heading = sign * contents.headings[flight] if contents.headings else 0
            laps, units = sign * contents.graph.windings[flight], contents.graph.costs[flight]
            position = contents.positions[flight] if contents.positions else flight + 1
            line = contents.lines[flight] if contents.lines else None
            airline = contents.airlines[flight] if contents.airlines else None
            fare = fares.units[flight] if fares else 0
        self.total += units

        origin, destination = self._place(start), self._place(end)
        degrees = km = None
        if origin and destination:
            degrees = degrees_flown(origin, destination, heading)
            km = km_flown(origin, destination, heading)
        return Leg(
            origin=contents.cities[start],
            destination=contents.cities[end],
            flight=position,
            cost=self.amount(units),
            laps=laps,
            direction=DIRECTIONS.get(heading),
            degrees=degrees,
            km=None if km is None else round(km, KM_DECIMALS),
            airline=airline,
            fare=decimal_of(fare, fares.decimals) if fares else None,
            origin_place=origin,
            destination_place=destination,
            surface=arc is None,
            line=line,
            depart=dates.depart,
            arrive=dates.arrive,
            arrival_estimated=dates.estimated,
            nights=dates.nights,
        )

    def _place(self, city: int) -> Place | None:
        if city not in self.touched:
            places = self._contents.places
            self.touched[city] = None if places is None else places[city]
        return self.touched[city]


def _dates(times: Sequence[tuple[Moment, Moment]]) -> Iterator[_Dates]:
    nights = [then[0].day - now[1].day for now, then in pairwise(times)]
    for (departure, arrival), stay in zip(times, [*nights, None], strict=False):
        yield _Dates(departure.local, arrival.local, arrival.estimated, stay)
