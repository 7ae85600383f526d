"""The airlines' map of the world: three areas, seven zones, and the borders between areas.

Neither alliance lists every country. The table is model-labelled: it follows the two texts where
they speak, and IATA's usual sub-areas where they do not.
"""

from enum import IntFlag, StrEnum
from functools import cache
from typing import NamedTuple

from circumnav._errors import mismatch, quoted
from circumnav._globe.place import Place
from circumnav._places import gazetteer
from circumnav._places.whereabouts import Whereabouts, whereabouts_of


class Area(StrEnum):
    """IATA's traffic conferences, TC1 to TC3, in the order of a trip eastward."""

    AMERICAS = "the Americas"
    EUROPE_AND_AFRICA = "Europe, the Middle East and Africa"
    ASIA_AND_PACIFIC = "Asia and the South West Pacific"


class Border(IntFlag):
    """The eastern edge of each area."""

    ATLANTIC = 1
    EURASIAN = 2
    PACIFIC = 4


class Zone(StrEnum):
    NORTH_AMERICA = "North America"
    SOUTH_AMERICA = "South America"
    EUROPE = "Europe"
    MIDDLE_EAST = "Middle East"
    AFRICA = "Africa"
    ASIA = "Asia"
    SOUTH_WEST_PACIFIC = "South West Pacific"


_COUNTRIES = {
    # With Central America, the Caribbean and Greenland.
    Zone.NORTH_AMERICA: "AG AI AW BB BL BM BQ BS BZ CA CR CU CW DM DO GD GL GP GT HN HT JM KN KY LC"
    " MF MQ MS MX NI PA PM PR SV SX TC TT UM US VC VG VI",
    # With Antarctica, whose scheduled flights come from Chile.
    Zone.SOUTH_AMERICA: "AQ AR BO BR CL CO EC FK GF GS GY PE PY SR UY VE",
    # With Algeria, Morocco, Tunisia, Turkey and the Caucasus.
    Zone.EUROPE: "AD AL AM AT AX AZ BA BE BG BY CH CY CZ DE DK DZ EE EH ES FI FO FR GB GE GG GI GR"
    " HR HU IE IM IS IT JE LI LT LU LV MA MC MD ME MK MT NL NO PL PT RO RS RU SE SI SJ SK SM TN TR"
    " UA VA XK",
    # With Egypt, Libya and Sudan.
    Zone.MIDDLE_EAST: "AE BH EG IL IQ IR JO KW LB LY OM PS QA SA SD SY YE",
    Zone.AFRICA: "AO BF BI BJ BW CD CF CG CI CM CV DJ ER ET GA GH GM GN GQ GW KE KM LR LS MG ML MR"
    " MU MW MZ NA NE NG RE RW SC SH SL SN SO SS ST SZ TD TG TZ UG YT ZA ZM ZW",
    Zone.ASIA: "AF BD BN BT CC CN CX FM GU HK ID IN IO JP KG KH KP KR KZ LA LK MH MM MN MO MP MV MY"
    " NP PH PK PW SG TH TJ TL TM TW UZ VN",
    Zone.SOUTH_WEST_PACIFIC: "AS AU CK FJ KI NC NF NR NU NZ PF PG PN SB TK TO TV VU WF WS",
}
_ZONES = {country: zone for zone, codes in _COUNTRIES.items() for country in codes.split()}
_AREAS = {
    Zone.NORTH_AMERICA: Area.AMERICAS,
    Zone.SOUTH_AMERICA: Area.AMERICAS,
    Zone.EUROPE: Area.EUROPE_AND_AFRICA,
    Zone.MIDDLE_EAST: Area.EUROPE_AND_AFRICA,
    Zone.AFRICA: Area.EUROPE_AND_AFRICA,
    Zone.ASIA: Area.ASIA_AND_PACIFIC,
    Zone.SOUTH_WEST_PACIFIC: Area.ASIA_AND_PACIFIC,
}
_EASTWARD = {
    (Area.AMERICAS, Area.EUROPE_AND_AFRICA): Border.ATLANTIC,
    (Area.EUROPE_AND_AFRICA, Area.ASIA_AND_PACIFIC): Border.EURASIAN,
    (Area.ASIA_AND_PACIFIC, Area.AMERICAS): Border.PACIFIC,
}
OCEANS = Border.ATLANTIC | Border.PACIFIC

# The Urals follow 59° east, but for the Arctic, where they bend east around the Komi Republic.
_URALS = 59
_EUROPEAN_ARCTIC = ("Komi", "Nenets")


class Point(NamedTuple):
    """An airport as the rules see it. `Whereabouts` describes the fields that it shares."""

    code: str
    place: Place
    city: str
    state: str
    country: str
    zone: Zone
    area: Area
    is_whole_city: bool
    stand_in: str

    @property
    def country_name(self) -> str:
        return gazetteer.country_name(self.country)


class Crossing(NamedTuple):
    border: Border
    heading: int


def point_of(code: str, place: Place | None) -> Point:
    where = whereabouts_of(code, place)
    zone = _zone_of(where)
    if zone is None:
        found = f"{quoted(code)}, in {gazetteer.country_name(where.country)}"
        raise mismatch("a ticket's point", found, "an airport in one of the airlines' continents")
    return Point(code=code, zone=zone, area=_AREAS[zone], **where._asdict())


@cache
def crossing_between(start: Area, end: Area) -> Crossing | None:
    """The ends' areas decide, and not the shorter way: Singapore to Newark is the Pacific."""
    if start == end:
        return None
    if (start, end) in _EASTWARD:
        return Crossing(_EASTWARD[start, end], 1)
    return Crossing(_EASTWARD[end, start], -1)


def _zone_of(where: Whereabouts) -> Zone | None:
    longitude = where.place.longitude % 360
    if where.country == "RU" and longitude > _URALS and where.state not in _EUROPEAN_ARCTIC:
        return Zone.ASIA
    if where.country == "UM" and longitude < 180:  # Wake Island, where Midway is Hawaiian.
        return Zone.SOUTH_WEST_PACIFIC
    return _ZONES.get(where.country)
