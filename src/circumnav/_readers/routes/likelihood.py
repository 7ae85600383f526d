"""How likely each nonstop is to be a part of a journey, and how to reach an airport with none."""

from array import array
from collections.abc import Collection, Hashable, Sequence
from math import sqrt

from circumnav._errors import listed, note
from circumnav._globe.sphere import km_apart
from circumnav._places.built_in import Airport, country_of
from circumnav._places.directory import are_near
from circumnav._places.nonstops import DATE_IN_WORDS, nonstops
from circumnav._readers.routes.airways import CLOSED, Airways

# An airport's *size* is its routes abroad, and this much for each within its country.
_ROUTE_AT_HOME = 0.1
# Each end of a flight adds a toll to its kilometres: half of what a take-off weighs, and more at a
# small airport. The second figure is for size 1, and falls with the square root of the size.
_TAKE_OFF, _SMALL_AIRPORT = 1500, 2000
# A long route between small airports is the first to go. At size 1, it counts this many more times.
_DOUBT = 20
# Model-labelled: countries in which few travellers from elsewhere change planes.
_SHUNNED = ("AF", "BY", "CU", "HT", "IL", "IQ", "IR", "KP", "LB", "LY", "RU", "SY", "VE", "YE")
_WHERE_SHUNNED = 1500
_WHERE_JOINED = 50_000  # So that no other journey goes by our guess.
_HUBS_JOINED, _SIZE_OF_A_HUB = 2, 8


def airways_serving(
    airports: Sequence[Airport], avoided: Collection[Hashable]
) -> tuple[Airways, list[int]]:
    """The nonstops that touch no avoided airport, and the number of each of these among them."""
    network = _Network(avoided)
    numbers = [network.number_of(airport) for airport in airports]
    return network.airways(), numbers


class _Network:
    def __init__(self, avoided: Collection[Hashable]) -> None:
        self._table = table = nonstops()
        self._latitudes, self._longitudes = table.latitudes[:], table.longitudes[:]
        self._firsts, self._seconds = table.firsts[:], table.seconds[:]
        routes = zip(table.routes_abroad, table.routes_at_home, strict=True)
        sizes = [abroad + _ROUTE_AT_HOME * at_home for abroad, at_home in routes]
        self._doubts = array("d", [sqrt(_DOUBT / size) for size in sizes])
        self._tolls = array("i", map(_toll, sizes, table.countries))
        for code in table.numbers.keys() & avoided:
            self._tolls[table.numbers[code]] = CLOSED

        self._open = [number for number, toll in enumerate(self._tolls) if toll < CLOSED]
        if avoided and self._open:  # That may cut others off from the largest hub.
            largest, *others = sorted(self._open, key=lambda number: -sizes[number])
            paths = self.airways().paths(largest, others)
            self._open = [largest, *(one for one, some in zip(others, paths, strict=True) if some)]
        self._hubs = [number for number in self._open if sizes[number] >= _SIZE_OF_A_HUB]

    def airways(self) -> Airways:
        airports = self._latitudes, self._longitudes, self._tolls, self._doubts
        return Airways(*airports, self._firsts, self._seconds)

    def number_of(self, airport: Airport) -> int:
        """A whole city stands where its main airport does."""
        table = self._table
        for number in (table.numbers[code] for code in airport.codes if code in table.numbers):
            if are_near(airport.place, table.place(number)) and number in self._open:
                return number
        return self._joined(airport)

    def _joined(self, airport: Airport) -> int:
        """Give it flights to the nearest hubs. One is in its own country, if that has any."""
        table, number = self._table, len(self._tolls)
        by_distance = sorted(self._hubs, key=lambda hub: km_apart(airport.place, table.place(hub)))
        country = country_of(airport.code) if airport.real else ""
        own = [hub for hub in by_distance if table.countries[hub] == country]
        hubs = list(dict.fromkeys(own[:1] + by_distance))[:_HUBS_JOINED]
        self._latitudes.append(airport.place.latitude or 0)
        self._longitudes.append(airport.place.longitude)
        self._tolls.append(_WHERE_JOINED)
        self._doubts.append(0)
        self._firsts.extend(hubs)
        self._seconds.extend(number for _ in hubs)
        note(
            f"the routes of {DATE_IN_WORDS} leave no way to {airport.code}, so we joined it to the"
            f" nearest hubs, {listed([table.codes[hub] for hub in hubs])}; check how to get there"
        )
        return number


def _toll(size: float, country: str) -> int:
    shunned = _WHERE_SHUNNED if country in _SHUNNED else 0
    return _TAKE_OFF // 2 + int(_SMALL_AIRPORT / sqrt(size)) + shunned
