"""Look up an airport by its code: in a user's file first, then among the built-in ones."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from circumnav._errors import InputError
from circumnav._globe.place import Place
from circumnav._globe.sphere import km_apart
from circumnav._places.built_in import Airport, built_in_airport

# A user's position this near a built-in airport of the same code is that airport.
_SAME_AIRPORT_KM = 50


@dataclass(frozen=True)
class Directory:
    own: Mapping[str, Airport] = field(default_factory=dict)  # Under each of its codes.
    by_openflights_id: Mapping[str, Airport] = field(default_factory=dict)
    # What to say of a code that has two positions, if it is used.
    conflicts: Mapping[str, str] = field(default_factory=dict)
    uses_built_in: bool = True

    def for_openflights_routes(self) -> "Directory":
        """The routes refer to airports.dat's ids, so that file stands alone."""
        return replace(self, uses_built_in=not self.by_openflights_id)

    def find(self, text: str) -> Airport | None:
        code = text.strip().upper()
        own = self._own(code)
        is_from_public_list = own is not None and own.real
        if is_from_public_list or not self.uses_built_in:
            return own
        built_in = built_in_airport(code)
        if built_in is None:
            return own
        own = own or self._own_by_other_code(built_in)
        if own is None or own.real:
            return own or built_in
        return self._completed(own, built_in)

    def has_name(self, text: str) -> bool:
        return self.find(text) is not None

    def _own(self, code: str) -> Airport | None:
        if code in self.conflicts:
            raise InputError(self.conflicts[code])
        return self.own.get(code)

    def _own_by_other_code(self, built_in: Airport) -> Airport | None:
        if own := self._own(built_in.code):
            return own
        own = self._own(built_in.icao)
        # An old list may give this ICAO code to an airport that is plainly another.
        if own and own.code != built_in.icao and not are_near(own.place, built_in.place):
            return None
        return own

    def _completed(self, own: Airport, built_in: Airport) -> Airport:
        """The user's position, with what it leaves unsaid if it is the same airport."""
        here, there = own.place, built_in.place
        if not are_near(here, there):
            return replace(own, remark=_suspicion(own, there))
        place = replace(
            here,
            city=here.city or there.city,
            name=here.name or there.name,
            zone=here.zone or there.zone,
        )
        keeps_code = built_in.code in self.own or built_in.remark
        return Airport(own.code if keeps_code else built_in.code, place, real=True)


def with_zone(airport: Airport) -> Place:
    """A public list may lack time zones, which the built-in airport of that code has."""
    built_in = None if airport.place.zone else built_in_airport(airport.code)
    if built_in is None or not are_near(airport.place, built_in.place):
        return airport.place
    return replace(airport.place, zone=built_in.place.zone)


def are_near(here: Place, there: Place) -> bool:
    return km_apart(here, there) <= _SAME_AIRPORT_KM


def _suspicion(own: Airport, there: Place) -> str:
    east, north = own.place.longitude, own.place.latitude or 0
    slips = {
        "is the sign of its longitude wrong?": Place(-east, north),
        "is the sign of its latitude wrong?": Place(east, -north),
        "are both its signs wrong?": Place(-east, -north),
        "are its latitude and longitude swapped?": Place(north, east),
    }
    question = next(
        (question for question, place in slips.items() if are_near(place, there)),
        "if it is that airport, look for a wrong sign or a swap",
    )
    return (
        f"used your position for {own.code}, which is {km_apart(own.place, there):,.0f} km from"
        f" {there.name}; {question}"
    )
