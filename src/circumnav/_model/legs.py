"""Turn the steps of a walk into the legs of a `Trip`."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from itertools import pairwise
from typing import Any, Generic, NamedTuple

from circumnav._errors import InputError
from circumnav._globe.place import DIRECTIONS, Place
from circumnav._globe.segments import Segment, ends_of_fares, segments_through
from circumnav._globe.sphere import KM_DECIMALS, degrees_flown, km_flown
from circumnav._model.amounts import decimal_of
from circumnav._model.contents import Connection, Contents
from circumnav._model.graph import MAX_LEGS
from circumnav._model.trip import City, Leg, Reading, Trip
from circumnav._model.walk import (
    Step,
    Times,
    Waypoint,
    days_of,
    ends_of_arc,
    flight_of,
    is_reversed,
    nights_between,
    winding_of_arc,
)


class _Dates(NamedTuple):
    depart: date | None = None
    arrive: date | None = None
    estimated: bool = False
    nights: int | None = None


class _Listing(NamedTuple):
    """What the input says of a flight, beyond its ends and its cost."""

    position: int | None = None
    file: str | None = None
    line: int | None = None
    airline: str | None = None
    quote: str | None = None
    cells: Mapping[str, str] | None = None


_UNDATED, _UNLISTED = _Dates(), _Listing()


def too_long() -> InputError:
    return InputError(f"this trip would be too long: the limit is {MAX_LEGS:,} legs")


def trip_of(
    contents: Contents[City],
    steps: Sequence[Step],
    times: Times = (),
    *,
    has_dates: bool = True,
    closed: bool = True,
    via: Sequence[Sequence[int]] = (),
    readings: Sequence[Reading] = (),
) -> Trip[City]:
    """`via` has the cities of each stop asked for, of which the trip names those it touches.

    Unless it `has_dates`, the times give only its nights and its days.
    """
    if len(steps) > MAX_LEGS:
        raise too_long()
    legs = _Legs(contents)
    built = tuple(legs.along(steps, _dates(times, has_dates), closed))
    return Trip(
        cost=contents.amount(legs.total),
        laps=sum(leg.laps for leg in built) if closed else 0,
        legs=built,
        via=tuple(contents.cities[city] for stop in via for city in stop if city in legs.touched),
        measure=contents.objective.measure,
        currency=contents.fares.currency if contents.fares else None,
        _background=contents.background._replace(
            readings=_each_name_once((*readings, *contents.background.readings)),
            has_real_codes=contents.locator.are_real(legs.touched),
            days=days_of(times) if times else None,
        ),
    )


def totals_of(contents: Contents[City], steps: Sequence[Step]) -> tuple[int, int]:
    """Of a closed trip, as the objective ranks them."""
    legs = _Legs(contents)
    list(legs.along(steps, iter(()), closed=True))
    return legs.total, legs.tiebreak


def _each_name_once(readings: Sequence[Reading]) -> tuple[Reading, ...]:
    """A name may stand both in the request and in a table. The request's reading is kept."""
    firsts: dict[str, Reading] = {}
    for reading in readings:
        firsts.setdefault(reading.typed, reading)
    return tuple(firsts.values())


def places_along(contents: Contents[City], arc: int) -> list[Place]:
    """Where an arc takes off, connects and lands. The contents must have places."""
    assert contents.places is not None
    start, end = ends_of_arc(contents.graph, arc)
    via = (connection.place for connection in connections_of(contents, arc))
    return [contents.places[start], *via, contents.places[end]]


def connections_of(contents: Contents[City], arc: int) -> tuple[Connection, ...]:
    via = contents.connections[flight_of(arc)] if contents.connections else ()
    return via[::-1] if is_reversed(arc) else via


class _Legs(Generic[City]):
    def __init__(self, contents: Contents[City]) -> None:
        self._contents = contents
        self.total = self.tiebreak = 0
        self.touched: dict[int, Place | None] = {}

    def along(
        self, steps: Sequence[Step], dates: Iterator[_Dates], closed: bool
    ) -> Iterator[Leg[City]]:
        home = here = self._ends(steps[0])[0]
        for step in steps:
            start, end = self._ends(step)
            if start != here:
                yield self._leg(here, start, None)
            if isinstance(step, int):
                leg = self._leg(start, end, step, next(dates, _UNDATED))
                yield replace(leg, _fares=_pieces(leg)) if leg.fare_estimated and leg.via else leg
            here = end
        if closed and here != home:
            yield self._leg(here, home, None)

    def _ends(self, step: Step) -> tuple[int, int]:
        if isinstance(step, Waypoint):
            return step.city, step.city
        return ends_of_arc(self._contents.graph, step)

    def _leg(self, start: int, end: int, arc: int | None, dates: _Dates = _UNDATED) -> Leg[City]:
        """With no arc, it is a surface leg."""
        contents, fares = self._contents, self._contents.fares
        via: tuple[Connection, ...] = ()
        row = _UNLISTED
        if arc is None:
            heading, winding, cost, _ = contents.surface(start, end)
            fare = flights = 0
        else:
            flight, flights = flight_of(arc), 1
            sign = -1 if is_reversed(arc) else 1
            heading = sign * contents.headings[flight] if contents.headings else 0
            winding, cost = winding_of_arc(contents.graph, arc), contents.graph.costs[flight]
            fare = fares.units[flight] if fares else 0
            via, row = connections_of(contents, arc), self._listing(flight)
        units, tiebreak = contents.objective.ranked(cost, flights)
        self.total += units
        self.tiebreak += tiebreak

        origin, destination = self._place(start), self._place(end)
        degrees = km = None
        segments: tuple[Segment, ...] = ()
        if origin and destination and via:
            segments = segments_through([origin, *(one.place for one in via), destination], heading)
            eastward = round(sum(segment.eastward for segment in segments), 9)
            heading, degrees = (eastward > 0) - (eastward < 0), abs(eastward)
            km = sum(km_flown(*segment) or 0 for segment in segments)
        elif origin and destination:
            degrees = degrees_flown(origin, destination, heading)
            km = km_flown(origin, destination, heading)
        return Leg(
            origin=contents.cities[start],
            destination=contents.cities[end],
            flight=row.position,
            cost=contents.amount(units),
            laps=winding,
            direction=DIRECTIONS.get(heading),
            degrees=degrees,
            km=None if km is None else round(km, KM_DECIMALS),
            airline=row.airline,
            fare=decimal_of(fare, fares.decimals) if fares else None,
            origin_place=origin,
            destination_place=destination,
            surface=arc is None,
            line=row.line,
            depart=dates.depart,
            arrive=dates.arrive,
            arrival_estimated=dates.estimated,
            nights=dates.nights,
            via=tuple(one.code for one in via),
            file=row.file,
            quoted=row.quote,
            fare_estimated=arc is not None and contents.is_estimate(flight_of(arc)),
            row=row.cells,
            _segments=segments,
        )

    def _listing(self, flight: int) -> _Listing:
        contents = self._contents
        if contents.is_estimate(flight):
            return _UNLISTED
        file = cells = None
        if contents.files:
            source = contents.files[flight]
            file = contents.background.sources[source].path
            if source in contents.cells:
                first, columns = contents.cells[source]
                cells = {header: str(column[flight - first]) for header, column in columns.items()}
        return _Listing(
            position=contents.positions[flight] if contents.positions else flight + 1,
            file=file,
            line=contents.lines[flight] if contents.lines else None,
            airline=contents.airlines[flight] if contents.airlines else None,
            quote=contents.quotes[flight] if contents.quotes else None,
            cells=cells,
        )

    def _place(self, city: int) -> Place | None:
        if city not in self.touched:
            places = self._contents.places
            self.touched[city] = None if places is None else places[city]
        return self.touched[city]


def _pieces(leg: Leg[Any]) -> tuple[Leg[Any], ...]:
    """Of a leg with connections, if it takes more than one fare. They keep its dates."""
    codes = leg.origin, *leg.via, leg.destination
    places = [leg._segments[0].start, *(segment.end for segment in leg._segments)]
    pieces = tuple(
        replace(
            leg,
            origin=codes[first],
            destination=codes[last],
            origin_place=places[first],
            destination_place=places[last],
            via=leg.via[first : last - 1],
            km=round(sum(km_flown(*one) or 0 for one in leg._segments[first:last]), KM_DECIMALS),
            degrees=abs(sum(one.eastward for one in leg._segments[first:last])),
            fare=None,
            _segments=leg._segments[first:last],
        )
        for first, last in pairwise(ends_of_fares(places))
    )
    return pieces if pieces[1:] else ()


def _dates(times: Times, has_dates: bool) -> Iterator[_Dates]:
    nights = nights_between(times)
    for (departure, arrival), stay in zip(times, [*nights, None], strict=False):
        if has_dates:
            yield _Dates(departure.local, arrival.local, arrival.estimated, stay)
        else:
            yield _Dates(nights=stay)
