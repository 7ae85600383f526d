"""Every order, with every way by air or by land, by docs/routes.md. It shares no product code."""

from datetime import UTC, datetime, time, timedelta
from functools import cache
from importlib.resources import files
from itertools import pairwise, permutations, product
from math import acos, cos, radians, sin, sqrt
from typing import NamedTuple
from zoneinfo import ZoneInfo

import airportsdata
import networkx
from oracles import ROOT

AIRPORTS = airportsdata.load("IATA")
# Among the airports of these tests. Each other two countries are parted by a sea or a third.
BORDERS = ("LA TH", "LA VN", "MY TH", "MY SG", "BO PE", "CL PE", "BO CL", "ES FR")
COUNTRIES = {
    "Thailand": ("BKK", "HKT"),
    "Vietnam": ("SGN", "HAN"),
    "Bolivia": ("VVI", "LPB"),
    "Spain": ("MAD", "BCN"),
}
CITIES = ("VTE", "HAN", "CNX", "KUL", "SIN", "CUZ", "LIM", "ARI", "BOD", "AKL", "LAX")
SHUNNED = ("AF", "BY", "CU", "HT", "IL", "IQ", "IR", "KP", "LB", "LY", "RU", "SY", "VE", "YE")


class Wish(NamedTuple):
    name: str
    least: int
    most: int
    night: object = None

    def __str__(self):
        return f"{self.name}:{self.least}-{self.most}" + (f"@{self.night}" if self.night else "")


class Way(NamedTuple):
    """From one stop to the next, or across one. With no flights it is overland."""

    path: tuple[str, ...]
    flights: int
    fare: int = 0

    @property
    def counted_km(self):
        return along(km, self.path) / (1 if self.flights else 2)


def degrees(start, end):
    return (AIRPORTS[end]["lon"] - AIRPORTS[start]["lon"] + 180) % 360 - 180


@cache
def km(start, end):
    here, there = (radians(AIRPORTS[code]["lat"]) for code in (start, end))
    cosine = sin(here) * sin(there) + cos(here) * cos(there) * cos(radians(degrees(start, end)))
    return 6371.0088 * acos(min(1, cosine)) if start != end else 0


def along(measure, path):
    return sum(measure(*ends) for ends in pairwise(path))


def is_by_land(start, end, most_km):
    countries = sorted({AIRPORTS[code]["country"] for code in (start, end)})
    is_open = len(countries) == 1 or " ".join(countries) in BORDERS
    return is_open and km(start, end) <= most_km


def airports_of(wishes):
    return {wish: COUNTRIES.get(wish.name, [wish.name]) for wish in wishes}


def ways_across(wish, airports, overland):
    most_km = 0 if overland is None else 100 * wish.least
    return [Way(ends, 0) for ends in product(airports, repeat=2) if is_by_land(*ends, most_km)]


def trips(home, wishes, airports, flown, rules):
    """Each is an order, and its ways: to a stop, across it, and so on. `flown` gives flights."""
    overland = rules.get("overland")

    def between(start, end):
        is_joined = overland is not None and is_by_land(start, end, overland)
        is_unflown = home not in (start, end) and (start == end or is_joined)
        return [*flown(start, end), *[Way((start, end), 0)] * is_unflown]

    sign = {None: 0, "east": 1, "west": -1}[rules.get("direction")]
    for order in [wishes] if rules.get("in_order") else permutations(wishes):
        for across in product(*(ways_across(wish, airports[wish], overland) for wish in order)):
            ends = [home, *(code for way in across for code in way.path), home]
            for ways in product(*map(between, ends[::2], ends[1::2])):
                whole = [
                    *(way for pair in zip(ways, across, strict=False) for way in pair),
                    ways[-1],
                ]
                laps = round(sum(along(degrees, way.path) for way in whole) / 360)
                flights = sum(way.flights for way in ways)
                if laps and laps * sign >= 0 and flights <= rules.get("max_flights", flights):
                    yield order, whole


def totals(ways, measure, has_fares=False):
    flights = sum(way.flights for way in ways)
    is_priced = has_fares and measure != "distance"
    cost = sum(way.fare if is_priced else way.counted_km for way in ways)
    return (flights, cost) if measure == "flights" else (cost, flights)


def landing_day(path, day):
    """A flight leaves at noon, and goes at 800 km/h."""
    leaves = datetime.combine(day, time(12), _zone(path[0])).astimezone(UTC)
    return (leaves + timedelta(hours=along(km, path) / 800)).astimezone(_zone(path[-1])).date()


def days_of_leaving(wish, day):
    for nights in range(wish.least, wish.most + 1):
        if wish.night is None or 0 <= (wish.night - day).days < nights:
            yield day + timedelta(nights)


@cache
def _zone(code):
    with (files("tzdata.zoneinfo") / AIRPORTS[code]["tz"]).open("rb") as file:
        return ZoneInfo.from_file(file)


@cache
def likeliest_paths(start, end, avoided=()):
    """The shorter way round, and then the longer."""
    table, paths = _table(), _paths_from(start, avoided)
    east = table[end].longitude - table[start].longitude
    shorter = -round(east / 360)
    longer = shorter + (-1 if east + 360 * shorter > 0 else 1)
    return [tuple(code for code, _ in paths[end, turns]) for turns in (shorter, longer)]


class _Row(NamedTuple):
    latitude: float
    longitude: float
    size: float
    is_shunned: bool
    later: list[str]


@cache
def _table():
    lines = (ROOT / "src/circumnav/_places/nonstops.txt").read_text().splitlines()
    rows = (line.split() for line in lines if line[0] != "#")
    return {
        code: _Row(float(north), float(east), int(abroad) + int(own) / 10, land in SHUNNED, later)
        for code, north, east, land, abroad, own, *later in rows
    }


def weight(start, end):
    here, there = ends = _table()[start], _table()[end]
    north, other, across = map(radians, (here[0], there[0], there.longitude - here.longitude))
    length = 6371 * acos(min(1, sin(north) * sin(other) + cos(north) * cos(other) * cos(across)))
    tolls = sum(int(2000 / sqrt(one.size)) + 1500 * one.is_shunned for one in ends)
    return int(length * (1 + 20 / sqrt(here.size * there.size))) + 1500 + tolls


@cache
def _globe_unrolled():
    """A node is an airport, and how often the date line has been crossed eastward."""
    graph, table = networkx.Graph(), _table()
    for start, row in table.items():
        for end in row.later:
            crossings = round((row.longitude - table[end].longitude) / 360)
            edges = (((start, turns), (end, turns + crossings)) for turns in range(-2, 3))
            graph.add_edges_from(edges, weight=weight(start, end))
    return graph


@cache
def _paths_from(start, avoided):
    def open_weight(_, head, edge):
        return None if head[0] in avoided else edge["weight"]

    return networkx.single_source_dijkstra_path(_globe_unrolled(), (start, 0), weight=open_weight)
