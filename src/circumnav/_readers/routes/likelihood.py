"""How likely each nonstop is to be a part of a journey, and how to reach an airport with none."""

from array import array
from collections import Counter
from collections.abc import Collection, Hashable, Sequence
from math import sqrt

from circumnav._errors import listed, note
from circumnav._globe.sphere import km_apart
from circumnav._places.built_in import Airport, country_of
from circumnav._places.directory import are_near
from circumnav._places.nonstops import DATE_IN_WORDS, nonstops
from circumnav._readers.routes.airways import CLOSED, Airways

# Each end of a flight adds a toll to its kilometres: half of what a take-off weighs, and more at
# an airport with few routes.
_TAKE_OFF, _WITH_ONE_ROUTE = 1500, 4000
# Model-labelled: countries in which few travellers from elsewhere change planes.
_SHUNNED = ("AF", "BY", "CU", "HT", "IL", "IQ", "IR", "KP", "LB", "LY", "RU", "SY", "VE", "YE")
_WHERE_SHUNNED = 1500
_WHERE_JOINED = 50_000  # So that no other journey goes by our guess.
_HUBS_JOINED, _ROUTES_OF_A_HUB = 2, 20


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
        routes = Counter(table.firsts + table.seconds)
        self._tolls = array("i", map(_toll, (routes[n] for n in range(len(routes))), table.countries))
        for code in table.numbers.keys() & avoided:
            self._tolls[table.numbers[code]] = CLOSED

        self._open = [number for number, _ in routes.most_common() if self._tolls[number] < CLOSED]
        if avoided and self._open:  # That may cut others off from the largest hub.
            largest, *others = self._open
            paths = self.airways().paths(largest, others)
            self._open = [largest, *(one for one, some in zip(others, paths, strict=True) if some)]
        self._hubs = [number for number in self._open if routes[number] >= _ROUTES_OF_A_HUB]

    def airways(self) -> Airways:
        columns = self._latitudes, self._longitudes, self._tolls, self._firsts, self._seconds
        return Airways(*columns)

    def number_of(self, airport: Airport) -> int:
        """A whole city stands where its main airport does."""
        table = self._table
        for number in (table.numbers[code] for code in airport.codes if code in table.numbers):
            if are_near(airport.place, table.place(number)) and number in self._open:
                return number
        return self._joined(airport)

    def _joined(self, airport: Airport) -> int:
        """Give it flights to the nearest hubs, of which one is in its own country if that has any."""
        table, number = self._table, len(self._tolls)
        by_distance = sorted(self._hubs, key=lambda hub: km_apart(airport.place, table.place(hub)))
        country = country_of(airport.code) if airport.real else ""
        own = [hub for hub in by_distance if table.countries[hub] == country]
        hubs = list(dict.fromkeys(own[:1] + by_distance))[:_HUBS_JOINED]
        self._latitudes.append(airport.place.latitude or 0)
        self._longitudes.append(airport.place.longitude)
        self._tolls.append(_WHERE_JOINED)
        self._firsts.extend(hubs)
        self._seconds.extend(number for _ in hubs)
        note(
            f"the routes of {DATE_IN_WORDS} leave no way to {airport.code}, so we joined it to the"
            f" nearest hubs, {listed([table.codes[hub] for hub in hubs])}; check how to get there"
        )
        return number


def _toll(routes: int, country: str) -> int:
    return _TAKE_OFF // 2 + int(_WITH_ONE_ROUTE / sqrt(routes)) + _WHERE_SHUNNED * (country in _SHUNNED)
