"""The airports of a network, numbered, and which of them a typed place means."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

from circumnav._columns import Ints
from circumnav._errors import InputError, mismatch, note, quoted
from circumnav._model.sites import Passage, Site, overland
from circumnav._places.built_in import Airport
from circumnav._places.directory import Directory
from circumnav._places.meanings import Interpreter, Meaning
from circumnav._places.unknown import meanings_of

_MOST_REMARKS = 10


class Roster:
    def __init__(self, directory: Directory) -> None:
        self.directory = directory
        self.airports: list[Airport] = []
        self.origins: Ints | None = None  # Of the flights, so that suggestions favour hubs.
        self._numbers: dict[str, int] = {}
        self._remarks: dict[str, None] = {}

    def number(self, airport: Airport) -> int:
        if airport.remark:
            self._remarks[airport.remark] = None
        if airport.code not in self._numbers:
            self._numbers[airport.code] = len(self.airports)
            self.airports.append(airport)
        return self._numbers[airport.code]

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
        stretches = [ends_of(place, self.directory) for place in places]
        served = {*self._numbers, *(code for one in self.airports for code in one.members)}
        interpreter = Interpreter(self.directory, served)
        texts = [end for ends in stretches for end in ends]
        try:
            meanings = meanings_of(texts, interpreter)
        except InputError:  # Counting the flights is worth it only for the message.
            counts = Counter(self.origins or ())
            meanings = meanings_of(
                texts, interpreter, {self.airports[n].code: counts[n] for n in counts}
            )
        for text, meaning in meanings.items():
            for remark in remarks_on(text, meaning, interpreter):
                if remark not in self._remarks:
                    note(remark)
        cities = [number for number, airport in enumerate(self.airports) if airport.members]
        sites = {text: self._site(meaning, cities) for text, meaning in meanings.items()}
        return [overland(*map(sites.__getitem__, e)) if e[1:] else sites[e[0]] for e in stretches]

    def has_name(self, text: str) -> bool:
        return self.directory.has_name(text)

    def are_real(self, cities: Iterable[int]) -> bool:
        return all(self.airports[city].real for city in cities)

    def _site(self, meaning: Meaning, whole_cities: Sequence[int]) -> Site:
        codes = [airport.code for airport in meaning.airports]
        airports = [self._numbers[code] for code in codes if code in self._numbers]
        around = [city for city in whole_cities if {*self.airports[city].members} & {*codes}]
        covered = [city for city in around if {*self.airports[city].members} <= {*codes}]
        own = airports + covered
        passages = [Passage(city, city) for city in airports + around]
        passages += (Passage(arrive, leave) for arrive in own for leave in own if arrive != leave)
        return Site(
            name=meaning.city.name if meaning.city else codes[0],
            parts=frozenset(codes),
            passages=tuple(passages),
            covers=tuple(own),
            readings=(meaning.reading,) if meaning.reading else (),
        )


def ends_of(place: Any, directory: Directory) -> list[Any]:
    """The place itself, or the two ends of a stretch overland."""
    if not isinstance(place, str) or "//" not in place or directory.find(place):
        return [place]
    ends = place.split("//")
    if len(ends) != 2 or not all(map(str.strip, ends)):
        raise mismatch("overland", quoted(place), "two places, as in BKK//SIN")
    return ends


def remarks_on(text: str, meaning: Meaning, interpreter: Interpreter) -> list[str]:
    """What to say of a typed code: that it is retired or misplaced, or also spells a city."""
    if meaning.reading:
        return [a.remark for a in meaning.airports if a.remark and not a.real]
    (airport,) = meaning.airports
    remarks = [airport.remark] if airport.remark else []
    if text.strip().istitle() and (city := interpreter.large_namesake(text.strip())):
        remarks.append(
            f"read {quoted(text.strip())} as the code of {airport.place.name};"
            f" for the city, write '{city.name} ({city.country_code})' or {city.airports[0]}"
        )
    return remarks
