"""The airports that a code or a name means."""

from collections.abc import Collection, Hashable
from dataclasses import replace
from typing import NamedTuple

from circumnav._globe.sphere import km_apart
from circumnav._model.trip import Reading
from circumnav._places import gazetteer
from circumnav._places.built_in import Airport, country_of
from circumnav._places.gazetteer import Entry

_AT_THE_PLACE_KM, _VAST_KM = 10, 1000


class Meaning(NamedTuple):
    airports: tuple[Airport, ...]  # One, or those of a named place with the main one first.
    entry: Entry | None = None
    typed: str = ""  # Empty for what was plainly an airport's code.

    @property
    def city(self) -> Entry | None:
        return self.entry if self.entry and self.entry.kind == "city" else None

    @property
    def is_country(self) -> bool:
        return self.entry is not None and self.entry.kind == "country"

    @property
    def codes(self) -> tuple[str, ...]:
        return tuple(airport.code for airport in self.airports)

    @property
    def reading(self) -> Reading | None:
        if not self.typed:
            return None
        if self.entry is None:
            (airport,) = self.airports
            country = gazetteer.country_name(country_of(airport.code))
            return Reading(self.typed, airport.place.name, country, self.codes)
        distances = tuple(_km_away(airport, self.entry) for airport in self.airports)
        return Reading(self.typed, self.entry.name, self.entry.country, self.codes, distances)

    def without_a_table(self, avoided: Collection[Hashable] = ()) -> "Meaning":
        """Narrow a place to its main airport, or a country or a vast region to its few."""
        allowed = [airport for airport in self.airports if airport.code not in avoided]
        current = [airport for airport in allowed if not (airport.real and airport.remark)]
        airports = current or allowed or self.airports
        is_vast = self.is_country or (self.entry is not None and self.entry.radius >= _VAST_KM)
        return self._replace(airports=tuple(airports if is_vast else airports[:1]))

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
            members=self.codes,
        )

    def in_their_cities(self) -> tuple[Airport, ...]:
        """The airports, each shown in the city that was named, if one was."""
        city = self.city
        if city is None:
            return self.airports
        return tuple(
            replace(one, place=replace(one.place, city=city.name)) for one in self.airports
        )


def _km_away(airport: Airport, entry: Entry) -> int | None:
    km = km_apart(airport.place, entry.centre) if entry.centre else 0
    return round(km) if km > max(entry.radius, _AT_THE_PLACE_KM) else None
