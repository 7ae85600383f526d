"""What a traveller means by a code, a name, or a label such as `Heathrow (LHR)`."""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass

from circumnav._errors import quoted
from circumnav._globe.sphere import km_apart
from circumnav._places import gazetteer
from circumnav._places.built_in import Airport, airports_in, built_in_airport
from circumnav._places.directory import Directory
from circumnav._places.gazetteer import KINDS, Entry, Kind, folded
from circumnav._places.meaning import Meaning
from circumnav._places.namesakes import Ambiguity, is_well_known, namesakes, the_one_meant

CODE = re.compile(r"(?<![^\W_])[A-Z]{3,4}(?![^\W_])")
CITIES: tuple[Kind, ...] = ("city",)

_ALL_BUT_TOWNS = tuple(kind for kind in KINDS if kind != "town")
_COUNTRIES_AMONG_CODES = ("USA", "UAE")
_LARGE_CITY_RENOWN = 50
_NEAR_KM = 300


@dataclass(frozen=True)
class Interpreter:
    directory: Directory
    served: Collection[str] = ()  # The codes that a table of flights has.

    def typed(self, text: str) -> Meaning | Ambiguity | None:
        """Read a place on a command line or in a call, where it may be of any kind."""
        text = text.strip()
        airport = self.directory.find(text)
        if airport is None:
            return self._in_words(text, KINDS) or self._airport_by_name(text)
        if self._is_own_code(text) or not text.isalpha():
            return Meaning((airport,))
        if self._is_rather_a_name(text, airport) and (named := self.by_name(text)):
            return named
        could_be_a_name = not text.isupper() or self._famous_namesake(text, airport)
        return Meaning((airport,), typed=text if could_be_a_name else "")

    def in_cell(self, text: str) -> Meaning | Ambiguity | None:
        """Read a table's airport or city. A code is always a code, even among other words."""
        text = text.strip()
        if airport := self.directory.find(text):
            return Meaning((airport,))
        return self._in_words(text, CITIES) or self._code_among_words(text, anywhere=True)

    def airport_in_cell(self, text: str) -> Meaning | None:
        """Read a table's cell as an airport's name, or as a part of one that names no place."""
        part = self._airport_by_name(text, may_be_a_part=True)
        if part is None or self._airport_by_name(text):
            return part
        places = namesakes(text)
        return part if not places or any(part.codes[0] in p.airports for p in places) else None

    def by_name(self, text: str, kinds: tuple[Kind, ...] = KINDS) -> Meaning | Ambiguity | None:
        entries = namesakes(text, kinds)
        if not entries:
            return None
        if entries[0].kind == "town":
            if len(text) <= 3 and text.isupper():
                return None  # It is more likely a mistyped code.
            airport = self._airport_by_name(text)
            if airport and gazetteer.is_large(airport.codes[0]):
                return airport  # Heathrow is a village in Florida, too.
        entry = the_one_meant(entries, self.served)
        return entry if isinstance(entry, Ambiguity) else self._of_entry(text, entry)

    def large_namesake(self, text: str) -> Entry | None:
        """The large city that a code also spells, as LIMA and Goa do."""
        is_plainly_a_code = len(text) == 3 and text.isupper()
        if is_plainly_a_code or not text.isalpha() or self._is_own_code(text):
            return None
        cities = gazetteer.entries_named(text, CITIES)
        airport = self.directory.find(text)
        if not cities or (airport and airport.code in cities[0].airports):
            return None
        return cities[0] if cities[0].renown >= _LARGE_CITY_RENOWN else None

    def remark_on_code(self, text: str, meaning: Meaning) -> str | None:
        """What to say of a word that was read as a code, if it is also a well-known name."""
        text, airport = text.strip(), meaning.airports[0]
        if meaning.entry or not meaning.typed or not self.directory.find(text):
            return None
        if place := self._famous_namesake(text, airport):
            where = ", ".join(dict.fromkeys((place.name, place.country)))
            return (
                f"read {quoted(text)} as the code of {airport.place.name};"
                f" for {where}, write {text.title()} or {place.airports[0]}"
            )
        return None

    def _is_own_code(self, text: str) -> bool:
        own = self.directory.own.get(text.upper())
        return own is not None and not own.real

    def _is_rather_a_name(self, text: str, airport: Airport) -> bool:
        """Whether a word that spells an airport's code is to be read as a name."""
        if text.upper() in _COUNTRIES_AMONG_CODES:
            return True
        is_famous = self._famous_namesake(text, airport) is not None
        if text.istitle():  # But `Lax` is no village in Switzerland.
            return is_famous or not gazetteer.is_large(airport.code)
        if not (self.large_namesake(text) or (is_famous and len(text) > 3)):
            return False
        # LIMA and BALI are the codes of airfields to which nobody flies.
        return airport.code not in self.served and not gazetteer.is_served(airport.code)

    def _famous_namesake(self, text: str, airport: Airport) -> Entry | None:
        entries = gazetteer.entries_named(text, _ALL_BUT_TOWNS)
        is_another = entries and airport.code not in entries[0].airports
        return entries[0] if is_another and is_well_known(entries[0]) else None

    def _in_words(self, text: str, kinds: tuple[Kind, ...]) -> Meaning | Ambiguity | None:
        if area := gazetteer.metropolitan_area(text.upper()):
            return self._of_entry(text, area)
        return self.by_name(text, kinds) or self._code_among_words(text, anywhere=False)

    def _of_entry(self, text: str, entry: Entry) -> Meaning | None:
        airports = _distinct(map(self.directory.find, entry.airports))
        if not airports and entry.kind == "country":  # An old list may lack its new airport.
            codes = sorted(
                airports_in(entry.country_codes[0]), key=lambda c: (c not in self.served, c)
            )
            airports = _distinct(map(self.directory.find, codes))[:1]
        return Meaning(airports, entry, text) if airports else None

    def _code_among_words(self, text: str, anywhere: bool) -> Meaning | None:
        """Codes that all mean one place: in brackets, alone, or beside the name of its city."""
        bracketed = " ".join(re.findall(r"[(\[]([^()\[\]]*)[)\]]", text[:200]))
        codes = CODE.findall(bracketed) or CODE.findall(text[:200])
        if not codes or codes == [text]:
            return None
        meanings = [self.in_cell(code) for code in codes]
        found = {m.as_one_place().code: m for m in meanings if isinstance(m, Meaning)}
        if len(found) != 1:
            return None
        (meaning,) = found.values()
        rest = re.sub("|".join(codes), " ", text[:200])
        if cities := gazetteer.entries_named(rest, CITIES):  # So that Sydney (AUS) is not Austin.
            return meaning if any(_is_near(meaning.airports[0], city) for city in cities) else None
        is_all_codes = all(meanings) and not any(map(str.isalnum, rest))
        if anywhere:
            return meaning if is_all_codes or not text.isupper() or CODE.search(bracketed) else None
        place = meaning.airports[0].place
        own_words = {*folded(f"{place.city} {place.name}").split()}
        is_beside_its_name = {*folded(rest).split()} <= own_words or any(
            meaning.codes[0] in entry.airports for entry in gazetteer.entries_named(rest)
        )
        return meaning if CODE.search(bracketed) and is_beside_its_name else None

    def _airport_by_name(self, text: str, may_be_a_part: bool = False) -> Meaning | None:
        """The one airport of that name. `Petra` is only a part of Sultan Ismail Petra."""
        if len(text) <= 4 or any(map(self.directory.find, CODE.findall(text))):
            return None
        named = gazetteer.airports_named(text)
        codes = (code for code, is_whole in named if is_whole or may_be_a_part)
        airports = _distinct(map(self.directory.find, codes))
        return Meaning(airports, typed=text) if len(airports) == 1 else None


def _distinct(airports: Iterable[Airport | None]) -> tuple[Airport, ...]:
    return tuple({airport.code: airport for airport in airports if airport}.values())


def _is_near(airport: Airport, city: Entry) -> bool:
    main = built_in_airport(city.airports[0])
    return main is not None and km_apart(airport.place, main.place) < _NEAR_KM
