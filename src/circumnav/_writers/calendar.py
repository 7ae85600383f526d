"""A trip's flights as calendar events, by RFC 5545."""

from collections.abc import Iterator, Sequence
from datetime import UTC, date, datetime, timedelta
from itertools import takewhile
from typing import Any
from uuid import NAMESPACE_URL, uuid5

from icalendar import Calendar, Event, Timezone, vText

from circumnav._errors import counted, printable
from circumnav._globe.place import Place
from circumnav._globe.zones import rules_of, zone_of
from circumnav._model.trip import Trip
from circumnav._writers.leg_columns import shown_cell
from circumnav._writers.summary import (
    city_name,
    day_overland,
    moment_text,
    money_text,
    search_links,
    word_for_via,
)

_DAY = timedelta(days=1)


class _Text(vText):
    """icalendar takes the `\\N` of `C:\\New` for a line break that is already escaped."""

    def to_ical(self) -> bytes:
        return b"\\\\".join(vText(piece).to_ical() for piece in self.split("\\"))


def calendar_bytes(trip: Trip[Any], shown: Sequence[str]) -> bytes:
    """The file. A flight with a clock time is in its airports' zones, and any other takes days."""
    calendar = Calendar()
    calendar.add("prodid", "-//circumnav//circumnav//EN")
    calendar.add("version", "2.0")
    events = [_event(trip, number, shown) for number, leg in enumerate(trip.legs) if leg.depart]
    for component in (*_zones(trip), *events):
        calendar.add_component(component)
    return bytes(calendar.to_ical())


def _event(trip: Trip[Any], number: int, shown: Sequence[str]) -> Event:
    leg = trip.legs[number]
    assert leg.depart is not None and leg.arrive is not None
    start, end = (
        _named(leg.origin, leg.origin_place),
        _named(leg.destination, leg.destination_place),
    )
    event = Event()
    # The same flight keeps its id, so that importing a trip again makes no twins.
    event.add("uid", str(uuid5(NAMESPACE_URL, f"circumnav:{start}/{end}/{leg.depart}")))
    event.add("dtstamp", datetime.now(UTC))
    event.add("summary", _Text(f"Flight from {start} to {end}"))
    event.add("location", _Text(printable((leg.origin_place and leg.origin_place.name) or start)))
    event.add("description", _Text("\n".join(map(printable, _details(trip, number, shown)))))
    if not isinstance(leg.depart, datetime):
        last_day = max(leg.depart, date.fromordinal(leg.arrive.toordinal()))
        event.add("dtstart", leg.depart)
        event.add("dtend", last_day + _DAY)
        return event
    leaves = _in_zone(leg.depart, leg.origin_place)
    event.add("dtstart", leaves)
    if isinstance(leg.arrive, datetime):
        lands = _in_zone(leg.arrive, leg.destination_place)
        if lands.timestamp() > leaves.timestamp():  # Unless it lands as the clocks go back.
            event.add("dtend", lands)
    return event


def _details(trip: Trip[Any], number: int, shown: Sequence[str]) -> Iterator[str]:
    leg = trip.legs[number]
    estimate = " (estimated: check it before you book)" if leg.arrival_estimated else ""
    yield f"Arrives: {moment_text(leg.arrive)}, local time{estimate}"
    if leg.via:
        yield f"{word_for_via(trip._background).capitalize()}: {', '.join(leg.via)}"
    if leg.airline:
        yield f"Airline: {leg.airline}"
    if leg.fare is not None:
        fare = money_text(leg.fare, trip.currency)
        yield f"Fare: {fare} (estimated)" if leg.fare_estimated else f"Fare: {fare}"
    if leg.fare_estimated or trip._background.is_all_supposed:
        yield f"This is not a known flight. Look for one: {search_links(leg)}"
    yield from (f"{header}: {cell}" for header in shown if (cell := shown_cell(leg, header)))
    if leg.nights is not None:
        yield f"Next flight: after {counted(leg.nights, 'night')}"
    for onward in takewhile(lambda later: later.surface, trip.legs[number + 1 :]):
        when = f" on {day}" if (day := day_overland(onward)) else ""
        yield f"Then overland to {_named(onward.destination, onward.destination_place)}{when}"


def _named(city: object, place: Place | None) -> str:
    name = city_name(place)
    return printable(f"{name} ({city})" if name and name != city else str(city))


def _in_zone(moment: datetime, place: Place | None) -> datetime:
    """A local time with its zone, or in UTC if the place has only an offset and no named zone."""
    local = moment.replace(tzinfo=rules_of(zone_of(place)))
    return local if place and place.zone else local.astimezone(UTC)


def _zones(trip: Trip[Any]) -> Iterator[Timezone]:
    """The rules of each zone that an event names, around the dates of the trip."""
    ends = [
        (moment, place)
        for leg in trip.legs
        for moment, place in ((leg.depart, leg.origin_place), (leg.arrive, leg.destination_place))
        if isinstance(moment, datetime) and place and place.zone
    ]
    years = [moment.year for moment, _ in ends]
    for name, place in {place.zone: place for _, place in ends}.items():
        first, last = date(min(years) - 1, 12, 1), date(max(years) + 1, 2, 1)
        yield Timezone.from_tzinfo(rules_of(zone_of(place)), name, first, last)
