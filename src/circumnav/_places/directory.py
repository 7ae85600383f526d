"""Look up airports: in a user's file first, then in the `airportsdata` package."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import chain

from circumnav._errors import InputError, quoted
from circumnav._model.geo import Place
from circumnav._model.sphere import km_flown, shorter_heading
from circumnav._tables.cells import Number

# A user's position this near a built-in airport of the same code is that airport.
_SAME_AIRPORT_KM = 50


@dataclass(frozen=True, slots=True)
class Airport:
    code: str  # The one to show: IATA if there is one.
    place: Place
    real: bool  # As opposed to a place that a user made up.


@dataclass(frozen=True)
class Directory:
    own: Mapping[str, Airport] = field(default_factory=dict)  # Under each of its codes.
    by_openflights_id: Mapping[str, Airport] = field(default_factory=dict)
    # Faults in a public list, raised only if that code is used.
    conflicts: Mapping[str, InputError] = field(default_factory=dict)
    uses_built_in: bool = True

    def for_openflights_routes(self) -> "Directory":
        """The routes refer to airports.dat's ids, so that file stands alone."""
        return replace(self, uses_built_in=not self.by_openflights_id)

    def find(self, text: str) -> Airport | None:
        code = text.strip().upper()
        if code in self.conflicts:
            raise self.conflicts[code]
        own = self.own.get(code)
        if not self.uses_built_in or (own and own.real):
            return own
        built_in, codes = _built_in(code)
        own = own or next((self.own[other] for other in codes if other in self.own), None)
        if own is None or own.real or built_in is None:
            return own or built_in
        here, there = own.place, built_in.place
        if (km_flown(here, there, shorter_heading(here, there) or 1) or 0) > _SAME_AIRPORT_KM:
            return own
        place = replace(here, city=here.city or there.city, name=here.name or there.name)
        return Airport(own.code if built_in.code in self.own else built_in.code, place, real=True)

    def require(self, text: object, where: str = "", served: Mapping[str, int] = {}) -> Airport:
        """Suggestions for an unknown code favour airports with many flights in `served`."""
        where = where and f"{where}: "
        if not isinstance(text, str) or not text.strip():
            found = "an empty cell" if isinstance(text, str) and where else quoted(text)
            raise InputError(f"{where}found {found}, expected an airport code")
        if airport := self.find(text):
            return airport
        if damage := spreadsheet_damage(text):
            raise InputError(where + damage)

        from circumnav._places.suggestions import suggest

        built_in = (
            _built_in(code)[0] for code in _records() if self.uses_built_in and len(code) == 3
        )
        candidates = {a.code: a.place for a in chain(built_in, self.own.values()) if a}
        advice = suggest(text, candidates, served) or "add it with --airports"
        raise InputError(f"{where}unknown airport {quoted(text.strip())}; {advice}")

    def are_real(self, codes: Iterable[str]) -> bool:
        return all(self.require(code).real for code in codes)


def spreadsheet_damage(cell: str) -> str | None:
    if isinstance(cell, Number) or re.fullmatch(r"\s*\d+([.,]\d+)?[eE][+-]\d+\s*", cell):
        return (
            f"found the number {cell.strip()[:40]}, expected an airport code: a spreadsheet turns"
            " a code such as 1E2 into a number; format the column as text and type it again"
        )
    return None


def _built_in(code: str) -> tuple[Airport | None, tuple[str, ...]]:
    """The airport, and all its codes."""
    if code not in _records():
        return None, ()
    iata, icao, place = _records()[code]
    return Airport(iata or icao, Place(*place), real=True), (iata, icao)


@cache
def _records() -> dict[str, tuple[str, str, tuple[float, float, str, str]]]:
    import airportsdata

    records = [
        (row["iata"], row["icao"], (row["lon"], row["lat"], row["city"], row["name"]))
        for row in airportsdata.load("ICAO").values()
    ]
    return {row[1]: row for row in records} | {row[0]: row for row in records if row[0]}
