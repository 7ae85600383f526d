"""Collect flights between airports into a timetable."""

from array import array
from collections import Counter

from circumnav._errors import mismatch
from circumnav._model.geo import Place
from circumnav._model.graph import MAX_FLIGHTS, Graph
from circumnav._model.sphere import km_flown, lap_label, shorter_heading
from circumnav._model.timetable import KM_DECIMALS, Fares, Timetable
from circumnav._model.trip import Measure
from circumnav._places.directory import Airport, Directory
from circumnav._progress import Progress, silent

ROWS_PER_REPORT = 8192


class Builder:
    def __init__(self, directory: Directory, name: str) -> None:
        self.directory, self._name = directory, name
        self.codes: list[str] = []
        self._places: list[Place] = []
        self._numbers: dict[str, int] = {}
        self._origins, self._destinations = array("i"), array("i")
        self._headings, self._positions = array("b"), array("i")
        self._airlines: list[str | None] = []

    def number(self, airport: Airport) -> int:
        if airport.code not in self._numbers:
            self._numbers[airport.code] = len(self.codes)
            self.codes.append(airport.code)
            self._places.append(airport.place)
        return self._numbers[airport.code]

    def add(
        self, position: int, origin: int, destination: int, heading: int = 0, airline: str = ""
    ) -> str | None:
        """Add a flight, by the shorter way if it has no heading. Or say why that cannot be done."""
        if origin == destination:
            return f"a flight from {self.codes[origin]} to itself"
        way = heading or shorter_heading(self._places[origin], self._places[destination])
        if way is None:
            return f"{self.codes[origin]} and {self.codes[destination]} exactly 180° apart"
        if position > MAX_FLIGHTS:
            raise mismatch(self._name, f"more than {MAX_FLIGHTS:,} flights", "at most that many")
        self._origins.append(origin)
        self._destinations.append(destination)
        self._headings.append(way)
        self._positions.append(position)
        self._airlines.append(airline or None)
        return None

    def timetable(
        self,
        measure: Measure,
        fares: Fares | None = None,
        two_way: bool = False,
        progress: Progress = silent,
    ) -> Timetable[str]:
        if two_way:
            # Listed both ways, so that one search, with its rule for ties, serves every table.
            origins, destinations = self._origins, self._destinations
            self._origins, self._destinations = origins + destinations, destinations + origins
            self._headings += array("b", [-heading for heading in self._headings])
            self._positions *= 2
            self._airlines *= 2
            if fares:
                fares = Fares(array("q", fares.amounts) * 2, fares.decimals, fares.currency)

        count = len(self._origins)
        graph = Graph(len(self.codes), count)
        graph.origins[:] = memoryview(self._origins)
        graph.destinations[:] = memoryview(self._destinations)
        amounts = fares.amounts if fares and measure == "fare" else None
        for flight, heading in enumerate(self._headings):
            if flight % ROWS_PER_REPORT == 0:
                progress("Measuring flights", flight, count)
            start = self._places[self._origins[flight]]
            end = self._places[self._destinations[flight]]
            graph.laps[flight] = lap_label(start, end, heading)
            if measure == "distance":
                graph.costs[flight] = round((km_flown(start, end, heading) or 0) * 10**KM_DECIMALS)
            else:
                graph.costs[flight] = amounts[flight] if amounts else 1
        return Timetable(
            graph=graph,
            one_way=True,
            cities=tuple(self.codes),
            locate=self._locate,
            place=self._places.__getitem__,
            headings=self._headings,
            airlines=self._airlines if any(self._airlines) else None,
            fares=fares,
            positions=self._positions,
            measure=measure,
        )

    def _locate(self, code: str) -> int | None:
        airport = self.directory.find(code) if isinstance(code, str) else None
        if airport is None:
            served = {self.codes[city]: count for city, count in Counter(self._origins).items()}
            airport = self.directory.require(code, served=served)
        return self._numbers.get(airport.code)
