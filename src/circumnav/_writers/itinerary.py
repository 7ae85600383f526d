"""A traveller's trip as a table, with its totals and with how its input was read."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence, Set
from itertools import zip_longest
from typing import Any

from circumnav._errors import counted, listed, printable, quoted
from circumnav._messages import Spelling, in_python, spelled
from circumnav._model.trip import Leg, Reading, Source, Trip
from circumnav._writers.advice import options_to_try
from circumnav._writers.columns import table_lines, wrapped, wrapped_route
from circumnav._writers.leg_columns import Cell, leg_columns, shown_columns
from circumnav._writers.seasons import ABOUT_NORMAL_YEARS, about_the_seasons, weather_of
from circumnav._writers.summary import (
    ABOUT_ESTIMATED_ARRIVALS,
    ABOUT_LIKELY_AIRLINES,
    ABOUT_LIKELY_ROUTES,
    ABOUT_STRAIGHT_LINES,
    about_estimates,
    about_overland,
    about_the_bound,
    city_name,
    date_range,
    dates_of,
    day_overland,
    degrees_toward,
    miles,
    moment_text,
    nights_after,
    route_of,
    route_to_paste,
    rows_read,
    search_link,
    totals,
    word_for_via,
)
from circumnav._writers.ticket import ticket_facts

_NUMERIC = ("Line", "Leg", "Nights", "km", "Fare", "Quoted", "Cost")
_MOVABLE = (
    "Cities",
    "File",
    "Heading",
    "km",
    "Airline",
    "Line",
    "Quoted",
    "Weather",
    "Nights",
    "Arrive",
    "Depart",
)
_LABEL_WIDTH = 9
_MOST_AIRPORTS = 6


def itinerary_text(
    trip: Trip[Any],
    how_to_bring_fares: str,
    spelling: Spelling = in_python,
    width: int | None = None,
    shown: Sequence[str] = (),
) -> str:
    """The legs and the facts of a trip, with a table's own columns if they are `shown`.

    Each front end says in its own words how it takes fares, and spells the options.
    """
    columns = _columns(trip)
    own = shown_columns(trip, shown, taken=columns)
    movable = (_MOVABLE[0], *own, *_MOVABLE[1:])
    lines = [*table_lines(columns | own, _NUMERIC, width, movable), ""]
    for label, text in _facts(trip, how_to_bring_fares):
        is_to_paste = label == "Route" and trip.ticket
        lines += _labelled(label, spelled(text, spelling), None if is_to_paste else width)
    if trip._background.has_real_codes:
        # Great Circle Mapper starts a new path after a comma.
        path = route_of(trip, with_connections=True).replace("//", ",")
        lines += _labelled("Map", f"https://www.gcmap.com/mapui?P={path}", None)
    if trip.ticket:
        lines.append("")
        for label, texts in ticket_facts(trip, trip.ticket):
            lines += (line for fact in _under(label, texts) for line in _labelled(*fact, width))
    return "\n".join(lines)


def readings_text(readings: Sequence[Reading], width: int | None) -> list[str]:
    facts = _under("Places", map(_place, readings))
    return [line for fact in facts for line in _labelled(*fact, width)]


def places_read(trips: Sequence[Trip[Any]]) -> list[str]:
    """What each name on some trips was taken to mean."""
    touched = {city for trip in trips for city in trip.route}
    fullest_first = sorted(trips, key=lambda trip: -len(trip._background.readings))
    readings = dict.fromkeys(one for trip in fullest_first for one in trip._background.readings)
    return [
        _place(one, touched)
        for one in readings
        if touched & {one.name, one.typed.upper(), *one.airports}
    ]


def inputs_text(trips: Sequence[Trip[Any]], width: int, notes: Iterable[str]) -> list[str]:
    """How the input of several trips was read, and these notes. A long path loses its start."""
    room = max(width - _LABEL_WIDTH, 20)
    lines = []
    for label, text in (*_inputs(trips), *_under("Note", notes)):
        words = (
            word if len(word) <= room else "..." + word[3 - room :] for word in text.split(" ")
        )
        lines += _labelled(label, " ".join(words), width)
    return lines


def _labelled(label: str, text: str, width: int | None) -> list[str]:
    start, indent = f"{label and label + ':':{_LABEL_WIDTH}}", " " * _LABEL_WIDTH
    if label != "Route" or width is None:
        return wrapped(printable(text), width, start, indent)
    return wrapped_route(printable(text), width, start, indent)


def _columns(trip: Trip[Any]) -> dict[str, list[str]]:
    """Only those that hold something."""
    has_costs = trip.measure is None
    cells: dict[str, Cell] = {
        "File": lambda leg: leg.file if trip._background.sources[1:] else None,
        "Line": lambda leg: leg.line,
        "Leg": lambda leg: None,
        "From": lambda leg: str(leg.origin),
        "To": lambda leg: str(leg.destination),
        word_for_via(trip._background).capitalize(): lambda leg: ", ".join(leg.via),
        "Cities": _cities,
        "Airline": lambda leg: "(surface)" if leg.surface else leg.airline,
        "Depart": lambda leg: moment_text(leg.depart or day_overland(leg)),
        "Arrive": lambda leg: moment_text(leg.arrive) + "*" * leg.arrival_estimated,
        "Nights": nights_after,
        "Weather": weather_of(trip),
        "Heading": lambda leg: leg.direction or (None if leg.degrees is None else "-"),
        "km": lambda leg: None if leg.km is None else f"{leg.km:.1f}",
        "Fare": lambda leg: None if leg.surface else _fare(leg),
        "Quoted": lambda leg: leg.quoted,
        "Cost": lambda leg: leg.cost if has_costs else None,
    }
    return leg_columns(trip, cells, numbering="Leg")


def _facts(trip: Trip[Any], how_to_bring_fares: str) -> Iterator[tuple[str, str]]:
    background = trip._background
    has_miles = trip.km is not None and not trip.ticket  # A ticket counts its own.
    yield "Total", ", ".join(totals(trip)) + (f"; {miles(trip):.0f} miles" if has_miles else "")
    yield from _under("By land", about_overland(trip))
    if trip.lower_bound is not None:
        yield "Proof", about_the_bound(trip)
    if trip.days is not None and dates_of(trip):
        yield "Dates", f"{date_range(trip)}, {counted(trip.days, 'day')}, in local time"
    elif trip.days is not None:
        yield "Length", f"{counted(trip.days, 'day')}, with the time in the air"
    if any(leg.arrival_estimated for leg in trip.legs):
        yield "", ABOUT_ESTIMATED_ARRIVALS
    if seasons := list(about_the_seasons(trip)):
        yield from _under("Seasons", [*seasons, ABOUT_NORMAL_YEARS])
    if trip.legs[0].degrees is not None:
        east, west = degrees_toward(trip, "east"), degrees_toward(trip, "west")
        yield "Degrees", f"{east:.1f} east, {west:.1f} west"
    yield "Route", route_to_paste(trip)
    yield from _inputs([trip])
    if background.estimates:
        yield from _under("Fares", about_estimates(trip, background.estimates))
        legs = (f"{leg.origin}-{leg.destination} {search_link(leg)}" for leg in trip.to_price)
        yield from _under("Look up", legs)
    elif background.kind == "straight lines" and trip.ticket:
        yield "Note", f"{ABOUT_STRAIGHT_LINES} Connections will use more"
        yield "", "segments, so check the route again once you know its flights."
    elif background.kind == "straight lines":
        yield "Note", f"{ABOUT_STRAIGHT_LINES} For flights and prices,"
        yield "", f"{how_to_bring_fares}."
    if background.has_likely_connections:
        yield "Note", ABOUT_LIKELY_ROUTES
        if trip.ticket:
            yield "", ABOUT_LIKELY_AIRLINES
        elif not background.estimates:
            yield "", f"For flights and prices, {how_to_bring_fares}."
    yield from _under("Try", options_to_try(trip))


def _inputs(trips: Sequence[Trip[Any]]) -> Iterator[tuple[str, str]]:
    """How the names on some trips were read, and the tables that they all come from."""
    yield from _under("Places", places_read(trips))
    background = trips[0]._background
    sources = background.sources
    if background.estimates and not sources[0].rows:
        sources = sources[1:]  # The worksheet is new.
    yield from _sources(sources)


def _under(label: str, texts: Iterable[str]) -> Iterator[tuple[str, str]]:
    """Several lines of facts, of which only the first has the label."""
    return (("" if number else label, text) for number, text in enumerate(texts))


def _place(reading: Reading, touched: Set[Any] = frozenset()) -> str:
    name = ", ".join(dict.fromkeys(filter(None, (reading.name, reading.country))))
    place = f"{name} ({_airports(reading, touched)})"
    return place if reading.typed in (reading.name, name) else f"{reading.typed} is {place}"


def _airports(reading: Reading, touched: Set[Any]) -> str:
    """A place's airports in words. Of a country's many, only those on the trip are named."""
    if len(reading.airports) > _MOST_AIRPORTS:
        used = ", ".join(code for code in reading.airports if code in touched)
        return f"{used or 'any'} of its {len(reading.airports)} airports in the table"
    distances = zip_longest(reading.airports, reading.distances)
    named = [f"{code}, {km:,} km away" if km else code for code, km in distances]
    return ("; " if any(reading.distances) else ", ").join(named)


def _sources(sources: Sequence[Source]) -> Iterator[tuple[str, str]]:
    """Files that have the same columns are shown together."""
    by_columns = defaultdict(list)
    for source in sources:
        by_columns[_columns_used(source)].append(source)
    for columns, alike in by_columns.items():
        names = listed([source.name for source in alike], 3)
        yield "Source", f"{names}: {rows_read(alike)}"
        if columns:
            yield "Columns", columns


def _columns_used(source: Source) -> str:
    if not source.columns:
        return ""
    fare, day, via = map(source.columns.get, ("fare", "date", "via"))
    parts = ["no fare column" if fare is None else f"the fare is {quoted(fare)}"]
    parts += [] if day is None else [f"the date is {quoted(day)}"]
    parts += [] if via is None else [f"connections are {quoted(via)}"]
    unused = listed([quoted(header) for header in source.unused], 40)
    return "; ".join([*parts, f"not used: {unused or 'none'}"])


def _fare(leg: Leg[Any]) -> str | None:
    if leg.fare is None:
        return None
    return f"~{leg.fare}" if leg.fare_estimated else str(leg.fare)


def _cities(leg: Leg[Any]) -> str:
    start, end = city_name(leg.origin_place), city_name(leg.destination_place)
    return f"{start or leg.origin} - {end or leg.destination}" if start or end else ""
