"""A typed itinerary, such as WAW-SVO-NRT, as a trip."""

from array import array
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from circumnav._columns.column import column_of
from circumnav._errors import counted, mismatch, note
from circumnav._model.graph import MAX_LEGS
from circumnav._model.legs import too_long, trip_of
from circumnav._model.trip import Trip
from circumnav._model.walk import Step, Waypoint, arc_of
from circumnav._places import gazetteer
from circumnav._places.airport_index import AirportIndex, points_of, remarks_on
from circumnav._places.built_in import Airport
from circumnav._places.directory import Directory
from circumnav._places.interpreter import Interpreter
from circumnav._places.meaning import Meaning
from circumnav._places.unknown import meanings_of
from circumnav._readers.builder import build_contents
from circumnav._readers.routes.posted import Joint, Point, listed_point, points_in


class Itinerary(NamedTuple):
    trip: Trip[str]
    transfers: set[int]  # The legs whose ends are marked as transfers, by their positions from 1.


def read_itinerary(itinerary: str | Sequence[Any], directory: Directory) -> Itinerary:
    interpreter = Interpreter(directory)
    if isinstance(itinerary, str):
        points = points_in(itinerary, interpreter)
    else:
        points = [point for place in itinerary for point in _listed(place, interpreter)]
    if len(points) > MAX_LEGS:
        raise too_long()
    meanings = meanings_of([point.text for point in points], interpreter)
    if all(text.isupper() and directory.find(text) for text in meanings):
        meanings |= _as_codes(meanings, directory)
    index = AirportIndex(directory)
    numbers = {text: index.number(_airport(text, meaning)) for text, meaning in meanings.items()}
    stops = [numbers[point.text] for point in points]
    if len(set(stops)) < 2 and all(point.joint != Joint.LINK for point in points[1:]):
        found = counted(min(len(stops), 1), "airport")
        raise mismatch("itinerary", found, "at least two, as in WAW-NRT-JFK-WAW")

    origins, destinations, positions = array("i"), array("i"), array("i")
    airlines: list[str | None] = []
    steps: list[Step] = []
    legs, transfers = 0, set()
    for (start, end), point, overland in zip(
        pairwise(stops), points[1:], _overland(points, stops), strict=True
    ):
        is_repeat = start == end and point.joint != Joint.LINK
        if point.is_transfer:
            transfers.add(legs if is_repeat else legs + 1)
        if is_repeat:
            continue  # Where one listed leg ends and the next begins.
        legs += 1
        if start == end:
            found = f"a flight from {index.airports[start].code} to itself"
            raise mismatch(f"leg {legs}", found, "two airports")
        if overland:
            steps += Waypoint(start), Waypoint(end)
        else:
            steps.append(arc_of(len(origins)))
            origins.append(start)
            destinations.append(end)
            positions.append(legs)
            airlines.append(point.airline)

    contents = build_contents(
        index,
        origins,
        destinations,
        measure="distance",
        no_shorter_way=lambda flight, found: mismatch(
            f"leg {positions[flight]}", found, "a stop between, to show the way"
        ),
        one_way=True,
        airlines=column_of(airlines),
    )
    for text, meaning in meanings.items():
        for remark in remarks_on(text, meaning, interpreter):
            if remark != meaning.airports[0].remark:
                note(remark)
    home, last = index.airports[stops[0]], index.airports[stops[-1]]
    closed = home is last or (legs > 1 and _share_a_city(home, last))
    readings = [meaning.reading for meaning in meanings.values() if meaning.reading]
    return Itinerary(trip_of(contents, steps, closed=closed, readings=readings), transfers)


def _listed(place: Any, interpreter: Interpreter) -> list[Point]:
    first, *rest = points_of(place, interpreter.directory)
    ends = (listed_point(end, Joint.SURFACE, interpreter) for end in rest)
    return [listed_point(first, Joint.LINK, interpreter), *ends]


def _as_codes(meanings: Mapping[str, Meaning], directory: Directory) -> dict[str, Meaning]:
    """Read USA as Concord's code after all, for a route that has nothing but codes."""
    countries = (text for text, meaning in meanings.items() if meaning.is_country)
    airports = {text: directory.find(text) for text in countries if len(text.strip()) == 3}
    return {text: Meaning((airport,)) for text, airport in airports.items() if airport}


def _airport(text: str, meaning: Meaning) -> Airport:
    """A metropolitan code stays as typed, and any name is its main airport."""
    is_code = meaning.city is not None and meaning.city.code == text.strip().upper()
    return meaning.as_one_place() if is_code else meaning.in_their_cities()[0]


def _overland(points: Sequence[Point], stops: Sequence[int]) -> list[bool]:
    """For each point but the first: is it reached overland?

    So it is after `//`, and across a gap between two paths. A comma makes a gap, and so does
    any other break that elsewhere parts two legs with a common end.
    """
    joints = [point.joint for point in points[1:]]
    gaps = {Joint.COMMA} | {j for j, (a, b) in zip(joints, pairwise(stops), strict=True) if a == b}
    gaps -= {Joint.LINK}
    around = [Joint.COMMA, *joints, Joint.COMMA]
    return [
        joint == Joint.SURFACE or (joint in gaps and not gaps & {before, after})
        for before, joint, after in zip(around, joints, around[2:], strict=False)
    ]


def _share_a_city(one: Airport, other: Airport) -> bool:
    if not (one.real and other.real):
        return False
    first, second = (airport.members or (airport.code,) for airport in (one, other))
    cities = gazetteer.cities_served_by(first[0])
    return any(second[0] in city.airports for city in cities)
