"""Turn what a search found into a `Trip`."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import pairwise
from typing import Any, Generic, NamedTuple

from circumnav._errors import InputError
from circumnav._model.amounts import decimal_of
from circumnav._model.clocks import Moment
from circumnav._model.contents import Contents
from circumnav._model.geo import DIRECTIONS
from circumnav._model.graph import MAX_LEGS
from circumnav._model.sphere import KM_DECIMALS, degrees_flown, km_flown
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
        self.touched: set[int] = set()

    def along(self, journey: Journey, closed: bool) -> Iterator[Leg[City]]:
        dates = _dates(journey.times)
        home = here = self._ends(journey.steps[0])[0]
        for step in journey.steps:
            start, end = self._ends(step)
            if start != here:
                yield self._surface_leg(here, start)
            if isinstance(step, int):
                yield self._flown_leg(step, start, end, next(dates, {}))
            self.touched.update((start, end))
            here = end
        if closed and here != home:
            yield self._surface_leg(here, home)

    def amount(self, units: int) -> int | Decimal:
        decimals = self._contents.cost_decimals
        return units if decimals is None else decimal_of(units, decimals)

    def _ends(self, step: int | Waypoint) -> tuple[int, int]:
        if isinstance(step, Waypoint):
            return step.city, step.city
        graph = self._contents.graph
        origin, destination = graph.origins[step >> 1], graph.destinations[step >> 1]
        return (destination, origin) if step & 1 else (origin, destination)

    def _flown_leg(self, arc: int, start: int, end: int, dates: dict[str, Any]) -> Leg[City]:
        contents, flight, sign = self._contents, arc >> 1, -1 if arc & 1 else 1
        fares = contents.fares
        return self._leg(
            start,
            end,
            heading=sign * contents.headings[flight] if contents.headings else 0,
            units=contents.graph.costs[flight],
            flight=contents.positions[flight] if contents.positions else flight + 1,
            line=contents.lines[flight] if contents.lines else None,
            laps=sign * contents.graph.laps[flight],
            airline=contents.airlines[flight] if contents.airlines else None,
            fare=decimal_of(fares.units[flight], fares.decimals) if fares else None,
            **dates,
        )

    def _surface_leg(self, start: int, end: int) -> Leg[City]:
        surface, fares = self._contents.surface(start, end), self._contents.fares
        return self._leg(
            start,
            end,
            heading=surface.heading,
            units=surface.cost,
            flight=None,
            laps=surface.laps,
            airline=None,
            fare=decimal_of(0, fares.decimals) if fares else None,
            surface=True,
        )

    def _leg(self, start: int, end: int, heading: int, units: int, **fields: Any) -> Leg[City]:
        self.total += units
        origin = destination = degrees = km = None
        if places := self._contents.places:
            origin, destination = places[start], places[end]
            degrees = degrees_flown(origin, destination, heading)
            km = km_flown(origin, destination, heading)
        return Leg(
            origin=self._contents.cities[start],
            destination=self._contents.cities[end],
            cost=self.amount(units),
            direction=DIRECTIONS.get(heading),
            degrees=degrees,
            km=None if km is None else round(km, KM_DECIMALS),
            origin_place=origin,
            destination_place=destination,
            **fields,
        )


def _dates(times: Sequence[tuple[Moment, Moment]]) -> Iterator[dict[str, Any]]:
    """Each flight's dated fields."""
    nights = [then[0].day - now[1].day for now, then in pairwise(times)]
    for (departure, arrival), stay in zip(times, [*nights, None], strict=False):
        yield {
            "depart": departure.local,
            "arrive": arrival.local,
            "arrival_estimated": arrival.estimated,
            "nights": stay,
        }
