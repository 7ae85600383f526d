"""What a traveller means by a code, a city's name, or a label such as `Heathrow (LHR)`."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from circumnav._errors import listed, quoted
from circumnav._globe.sphere import km_apart
from circumnav._model.trip import Reading
from circumnav._places import gazetteer
from circumnav._places.built_in import Airport, built_in_airport
from circumnav._places.directory import Directory
from circumnav._places.gazetteer import City
from circumnav._places.names import folded

# A city this many times as well known as a namesake is the one that travellers mean.
_CLEAR_LEAD = 10
_LARGE_CITY_RENOWN = 50
_NEAR_KM = 300
_MOST_CHOICES = 6
_QUALIFIED = re.compile(r"([^(,]+)[(,]([^(),]+)\)?")
CODE = re.compile(r"(?<![^\W_])[A-Z]{3,4}(?![^\W_])")


class Meaning(NamedTuple):
    airports: tuple[Airport, ...]  # One, or all of a city's with the main one first.
    city: City | None = None
    reading: Reading | None = None  # Unless it was an airport's code.

    def as_one_place(self) -> Airport:
        """A city with several airports stands where its main one does."""
        main, city = self.airports[0], self.city
        if city is None or not self.airports[1:]:
            return main
        has_own_code = bool(city.code) and city.code not in city.airports
        return Airport(
            code=city.code if has_own_code else city.name,
            place=replace(main.place, city=city.name, name=""),
            real=has_own_code,
            members=tuple(airport.code for airport in self.airports),
        )

    def in_its_city(self) -> tuple[Airport, ...]:
        """So that Ezeiza is shown as the Buenos Aires that was asked for."""
        if self.city is None:
            return self.airports
        return tuple(replace(a, place=replace(a.place, city=self.city.name)) for a in self.airports)


class Ambiguity(NamedTuple):
    choices: str


@dataclass(frozen=True)
class Interpreter:
    directory: Directory
    served: Collection[str] = ()  # The codes that a table of flights has.

    def typed(self, text: str) -> Meaning | Ambiguity | None:
        """On a command line or in a call."""
        text = text.strip()
        airport = self.directory.find(text)
        if airport is None:
            return self._in_words(text) or self.airport_by_name(text)
        if self._is_obscure(airport, text) and self.large_namesake(text):
            return self.city_by_name(text)
        return Meaning((airport,))

    def in_cell(self, text: str) -> Meaning | Ambiguity | None:
        """In a table, where a code is always a code, and may stand among any other words."""
        text = text.strip()
        if airport := self.directory.find(text):
            return Meaning((airport,))
        return self._in_words(text) or self._code_among_words(text, anywhere=True)

    def is_qualified(self, name: str, area: str) -> bool:
        """Whether `area` is no place itself, but says which city of that name is meant."""
        if self.directory.find(area) or gazetteer.cities_named(area):
            return False
        return any(city.is_in(area) for city in gazetteer.cities_named(name))

    def large_namesake(self, text: str) -> City | None:
        """The large city that a code also spells, as LIMA and Goa do."""
        is_plainly_a_code = len(text) == 3 and text.isupper()
        own = self.directory.own.get(text.upper())
        if is_plainly_a_code or not text.isalpha() or (own and not own.real):
            return None
        cities = gazetteer.cities_named(text)
        airport = self.directory.find(text)
        if not cities or (airport and airport.code in cities[0].airports):
            return None
        return cities[0] if cities[0].renown >= _LARGE_CITY_RENOWN else None

    def _is_obscure(self, airport: Airport, text: str) -> bool:
        if airport.code in self.served or (len(text) == 3 and text.isupper()):
            return False
        return not gazetteer.is_served(airport.code)

    def _in_words(self, text: str) -> Meaning | Ambiguity | None:
        if area := gazetteer.metropolitan_area(text.upper()):
            return self._of_city(text, area)
        return self.city_by_name(text) or self._code_among_words(text, anywhere=False)

    def city_by_name(self, text: str) -> Meaning | Ambiguity | None:
        cities = gazetteer.cities_named(text)
        if qualified := _QUALIFIED.fullmatch(text):
            name, area = qualified.groups()
            cities = [city for city in gazetteer.cities_named(name) if city.is_in(area)] or cities
        if not cities:
            return None
        best = cities[0]
        rivals = [city for city in cities[1:] if not {*city.airports} <= {*best.airports}]
        if all(best.renown >= _CLEAR_LEAD * rival.renown for rival in rivals):
            return self._of_city(text, best)
        served = [city for city in (best, *rivals) if any(c in self.served for c in city.airports)]
        if len(served) == 1:
            return self._of_city(text, served[0])
        return Ambiguity(_choices(served or [best, *rivals]))

    def _of_city(self, text: str, city: City) -> Meaning | None:
        airports = _distinct(map(self.directory.find, city.airports))
        codes = tuple(airport.code for airport in airports)
        return (
            Meaning(airports, city, Reading(text, city.name, city.country, codes))
            if codes
            else None
        )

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
        if cities := gazetteer.cities_named(rest):  # So that Sydney (AUS) is not Austin.
            return meaning if any(_is_near(meaning.airports[0], city) for city in cities) else None
        is_all_codes = all(meanings) and not any(map(str.isalnum, rest))
        if anywhere:
            return meaning if is_all_codes or not text.isupper() or CODE.search(bracketed) else None
        place = meaning.airports[0].place
        own_words = {*folded(f"{place.city} {place.name}").split()}
        return meaning if CODE.search(bracketed) and {*folded(rest).split()} <= own_words else None

    def airport_by_name(self, text: str) -> Meaning | None:
        is_name = len(text) > 4 and not any(map(self.directory.find, CODE.findall(text)))
        airports = _distinct(
            map(self.directory.find, gazetteer.airports_named(text) if is_name else ())
        )
        if len(airports) != 1:
            return None
        (airport,) = airports
        cities = gazetteer.cities_served_by(airport.code)
        reading = Reading(
            text, airport.place.name, cities[0].country if cities else "", (airport.code,)
        )
        return Meaning(airports, reading=reading)


def _distinct(airports: Iterable[Airport | None]) -> tuple[Airport, ...]:
    return tuple({airport.code: airport for airport in airports if airport}.values())


def _is_near(airport: Airport, city: City) -> bool:
    main = built_in_airport(city.airports[0])
    return main is not None and km_apart(airport.place, main.place) < _NEAR_KM


def _choices(cities: Sequence[City]) -> str:
    countries = [city.country for city in cities]

    def described(city: City) -> str:
        area = city.region if countries.count(city.country) > 1 else city.country
        return f"{quoted(f'{city.name} ({area})')} ({', '.join(city.airports)})"

    return listed([described(city) for city in cities], _MOST_CHOICES, "or")
