"""The airports of a network, numbered, and which of them a typed place means."""

from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Sequence
from typing import Any

from circumnav._columns import Ints
from circumnav._errors import mismatch, note, quoted
from circumnav._globe.sphere import km_apart
from circumnav._model.sites import Halt, Passage, Site, overland
from circumnav._places.built_in import Airport, airports_in
from circumnav._places.directory import Directory
from circumnav._places.gazetteer import Entry
from circumnav._places.interpreter import Interpreter
from circumnav._places.meaning import Meaning
from circumnav._places.unknown import meanings_of

_MOST_REMARKS = 10
_MOST_OVERLAND = 100
# How far from a town or a sight an airport of a table may be, to stand in for its usual ones.
_STAND_IN_KM = 150


class AirportIndex:
    def __init__(self, directory: Directory) -> None:
        self.directory = directory
        self.airports: list[Airport] = []
        self.origins: Ints | None = None  # Of the flights, so that suggestions favour hubs.
        self._numbers: dict[str, int] = {}
        self._remarks: dict[str, None] = {}
        self._reserved: dict[str, set[Entry | None]] = {}
        self._settled: dict[str, Meaning] = {}  # By the name as typed.

    def copy(self) -> "AirportIndex":
        """Of one in which nothing is reserved yet."""
        other = AirportIndex(self.directory)
        other.airports, other._numbers = list(self.airports), dict(self._numbers)
        other._remarks = dict(self._remarks)
        return other

    def number(self, airport: Airport) -> int:
        if airport.remark:
            self._remarks[airport.remark] = None
        if airport.code not in self._numbers:
            self._numbers[airport.code] = len(self.airports)
            self.airports.append(airport)
        return self._numbers[airport.code]

    def number_of(self, code: str) -> int:
        """Of an airport that is here, or that the directory has."""
        if code in self._numbers:
            return self._numbers[code]
        airport = self.directory.find(code)
        assert airport is not None
        return self.number(airport)

    def settle(self, texts: Sequence[Any]) -> dict[str, Meaning]:
        """Find what the names mean for which flights are to be made. They then keep that."""
        self._settled = meanings_of(texts, self.interpreter())
        return self._settled

    def reserve(self, meaning: Meaning) -> list[int]:
        """Number the airports of one place, which then count for no other that has its own.

        So a wish list with `USA` and `Hawaii` is not done by one landing in Honolulu.
        """
        for code in meaning.codes:
            self._reserved.setdefault(code, set()).add(meaning.entry)
        return [self.number(airport) for airport in meaning.in_their_cities()]

    def airports_among(self, codes: Collection[str], meaning: Meaning) -> list[int]:
        """Those of these airports by which a place is reached, unless it is a city.

        A city needs none, since it can be left from its main airport wherever the trip lands.
        """
        if meaning.city or not codes:
            return []
        numbers = (self._numbers[code] for code in self._codes_of(meaning) if code in codes)
        return [number for number in numbers if self._is_free_for(number, meaning.entry)]

    def interpreter(self) -> Interpreter:
        """An interpreter that lets the airports here settle a doubtful name."""
        return Interpreter(self.directory, self._served())

    def note_remarks(self) -> None:
        if self._remarks:
            remarks = list(self._remarks)
            more = f"; and {len(remarks) - _MOST_REMARKS} more" * (len(remarks) > _MOST_REMARKS)
            note("; ".join(remarks[:_MOST_REMARKS]) + more)

    def airports_within(self) -> dict[int, list[int]]:
        """For each whole city here, those of its airports that are here too."""
        within = {
            number: [self._numbers[code] for code in airport.members if code in self._numbers]
            for number, airport in enumerate(self.airports)
        }
        return {city: airports for city, airports in within.items() if airports}

    def sites(self, places: Sequence[Any]) -> list[Site]:
        stretches = [points_of(place, self.directory) for place in places]
        interpreter = self.interpreter()
        texts = [point for points in stretches for point in points]
        meanings = meanings_of(texts, interpreter, self._settled, self._flights_from)
        for text, meaning in meanings.items():
            for remark in remarks_on(text, meaning, interpreter):
                if remark not in self._remarks:
                    note(remark)
        cities = [number for number, airport in enumerate(self.airports) if airport.members]
        sites = {text: self._site(meaning, cities) for text, meaning in meanings.items()}

        def site_of(points: list[str]) -> Site:
            halts = [self._halt(meanings[text]) for text in points[1:-1]]
            return overland(sites[points[0]], halts, sites[points[-1]])

        return [site_of(points) if points[1:] else sites[points[0]] for points in stretches]

    def has_name(self, text: str) -> bool:
        return self.directory.has_name(text)

    def are_real(self, cities: Iterable[int]) -> bool:
        return all(self.airports[city].real for city in cities if city < len(self.airports))

    def airport_code(self, city: Hashable) -> str:
        code = str(city)
        members = self.airports[self._numbers[code]].members if code in self._numbers else ()
        return members[0] if members else code

    def _flights_from(self) -> dict[str, int]:
        return {self.airports[n].code: count for n, count in Counter(self.origins or ()).items()}

    def _site(self, meaning: Meaning, whole_cities: Sequence[int]) -> Site:
        entry, codes = meaning.entry, self._codes_of(meaning)
        present = [self._numbers[code] for code in codes if code in self._numbers]
        airports = [number for number in present if self._is_free_for(number, entry)] or present
        around = [city for city in whole_cities if {*self.airports[city].members} & {*codes}]
        covered = [city for city in around if {*self.airports[city].members} <= {*codes}]
        passages = [Passage(city, city) for city in airports + around]
        if meaning.city:  # Only a city is small enough to be left from another airport.
            own = airports + covered
            passages += (Passage(one, other) for one in own for other in own if one != other)
        # Report the airports that count here, where they are not simply the place's usual ones.
        if airports and (self._reserved or set(codes) != set(meaning.codes)):
            meaning = meaning._replace(airports=tuple(self.airports[n] for n in airports))
        return Site(
            name=entry.name if entry else codes[0],
            parts=frozenset(codes),
            passages=tuple(passages),
            covers=tuple(present + covered),
            has_gateways=entry is not None and not meaning.city,
            readings=(reading,) if (reading := meaning.reading) else (),
            by_land=None if passages else self._halt(meaning),
        )

    def _codes_of(self, meaning: Meaning) -> list[str]:
        """All the airports by which a place may be reached, whether or not they are here."""
        entry, codes = meaning.entry, list(meaning.codes)
        if entry is None or meaning.city:
            return codes
        if meaning.is_country:
            return codes + sorted(airports_in(entry.country_codes[0]).difference(codes))
        if entry.centre is None or self._served().intersection(codes):
            return codes
        in_country = frozenset[str]().union(*map(airports_in, entry.country_codes))
        distances = {
            airport.code: km_apart(airport.place, entry.centre)
            for airport in self.airports
            if in_country.intersection(airport.codes)
        }
        near = [code for code, km in distances.items() if km <= _STAND_IN_KM]
        return [min(near, key=distances.__getitem__)] if near else codes

    def _served(self) -> set[str]:
        """The codes of the airports here, and of those that a whole city here stands for."""
        return {code for airport in self.airports for code in airport.codes}

    def _is_free_for(self, number: int, entry: Entry | None) -> bool:
        code = self.airports[number].code
        return code not in self._reserved or entry in self._reserved[code]

    def _halt(self, meaning: Meaning) -> Halt:
        """A place that the trip only passes overland, so that no flight need serve it."""
        main = meaning._replace(airports=meaning.without_a_table().airports[:1])
        (airport,) = main.in_their_cities()
        readings = (reading,) if (reading := main.reading) else ()
        return Halt(airport.code, self._numbers.get(airport.code), airport.place, readings)


def points_of(place: Any, directory: Directory) -> list[Any]:
    """The place itself, or the places along a stretch overland."""
    if not isinstance(place, str) or "//" not in place or directory.find(place):
        return [place]
    points = place.split("//")
    if len(points) > _MOST_OVERLAND or not all(map(str.strip, points)):
        expected = f"from 2 to {_MOST_OVERLAND} places with // between them, as in BKK//SIN"
        raise mismatch("overland", quoted(place), expected)
    return points


def remarks_on(text: str, meaning: Meaning, interpreter: Interpreter) -> list[str]:
    """What to say of a typed code: that it is retired or misplaced, or is also a name."""
    if meaning.entry:
        return [a.remark for a in meaning.airports if a.remark and not a.real]
    remarks = meaning.airports[0].remark, interpreter.remark_on_code(text, meaning)
    return [remark for remark in remarks if remark]
