"""The oneworld Explorer ticket. The clauses are those of its edition, and the words are ours."""

from datetime import date
from itertools import pairwise

from circumnav._errors import counted, listed
from circumnav._tickets import common
from circumnav._tickets.airlines import Alliance
from circumnav._tickets.geography import Area, Point, Zone
from circumnav._tickets.rules import (
    Caveat,
    Count,
    Each,
    Interpretation,
    Key,
    Lack,
    Limit,
    Requirement,
    Ticket,
    Tier,
)
from circumnav._tickets.sectors import Route, Sector, Stay

_EDITION = "Rule 3015 of 27 February 2026"
_MEMBERS = {
    "AA": "AAL,American,American Airlines",
    "AS": "ASA,Alaska,Alaska Airlines",
    "AT": "RAM,Royal Air Maroc",
    "AY": "FIN,Finnair",
    "BA": "BAW,British Airways",
    "CX": "CPA,Cathay,Cathay Pacific,Cathay Pacific Airways",
    "FJ": "FJI,Fiji Airways",
    "HA": "HAL,Hawaiian,Hawaiian Airlines",
    "IB": "IBE,Iberia,Iberia Airlines",
    "JL": "JAL,Japan Airlines",
    "MH": "MAS,Malaysia Airlines",
    "NU": "JTA,Japan Transocean Air",
    "QF": "QFA,Qantas,Qantas Airways",
    "QR": "QTR,Qatar,Qatar Airways",
    "RJ": "RJA,Royal Jordanian,Royal Jordanian Airlines",
    "UL": "ALK,SriLankan,SriLankan Airlines",
    "WY": "OMA,Oman Air",
}
# The members' regional airlines, with Jetstar and Alliance.
_AMERICAN_PARTNERS = {
    "MQ": "ENY,Envoy,Envoy Air,American Eagle",
    "OH": "JIA,PSA Airlines",
    "OO": "SKW,SkyWest,SkyWest Airlines",
    "PT": "PDT,Piedmont Airlines",
    "QX": "QXE,Horizon Air",
    "YX": "RPA,Republic Airways",
}
_PARTNERS = _AMERICAN_PARTNERS | {
    "A0": "EFW,BA Euroflyer",
    "CJ": "CFE,BA CityFlyer",
    "I2": "IBS,Iberia Express",
    "JC": "JAC,Japan Air Commuter",
    "JQ": "JST,Jetstar,Jetstar Airways",
    "N7": "Norra,Nordic Regional Airlines",
    "QQ": "UTY,Alliance Airlines",
    "YW": "ANE,Air Nostrum,Iberia Regional",
}
_ALLIANCE = Alliance(
    ("oneworld", "one world"),
    _MEMBERS,
    _PARTNERS,
    joined={"FJ": date(2025, 4, 1), "WY": date(2025, 6, 30), "HA": date(2026, 4, 22)},
    left={},
)
_BARRED_WITH_CUBA = frozenset(("AA", "AS", "HA", *_AMERICAN_PARTNERS))  # Alaska flies Hawaiian.

_EUROPE_MIDDLE_EAST = "Europe/Middle East"
_CONTINENTS = {zone: zone.value for zone in Zone} | {
    Zone.EUROPE: _EUROPE_MIDDLE_EAST,
    Zone.MIDDLE_EAST: _EUROPE_MIDDLE_EAST,
}
_FEWEST_CONTINENTS, _FEWEST_SEGMENTS = 3, 3
_UNSETTLED_ISLANDS = ("GU", "MP", "FM", "MH", "PW", "CX", "CC")  # IATA has them in Asia.

_OPEN_JAW_COUNTRIES = ({"US", "CA"}, {"HK", "CN"}, {"MY", "SG"}, {"MV", "LK"}, {"MV", "IN"})
_OPEN_JAW_ZONES = ({Zone.MIDDLE_EAST}, {Zone.AFRICA})

_WESTERN_STATES = {"Arizona", "California", "Nevada", "Oregon", "Washington"}
_EASTERN_STATES = {
    "Connecticut", "District of Columbia", "Florida", "Georgia", "Indiana", "Kentucky",
    "Maryland", "Massachusetts", "Michigan", "New Jersey", "New York", "North Carolina", "Ohio",
    "Pennsylvania", "South Carolina", "Tennessee", "Virginia",
}  # fmt: skip
_ACROSS_AUSTRALIA = {
    "BME": ("BNE", "MEL", "SYD"),
    "DRW": ("CBR", "MEL", "SYD"),
    "KTA": ("BNE", "MEL", "SYD"),
    "PER": ("BNE", "CBR", "CNS", "MEL", "SYD"),
}


def _continent(point: Point) -> str:
    return _CONTINENTS[point.zone]


def _joins_hawaii_and_mainland(sector: Sector) -> bool:
    start, end = sector.start, sector.end
    is_within = start.zone is end.zone is Zone.NORTH_AMERICA
    return is_within and (start.state == "Hawaii") != (end.state == "Hawaii")


def _is_an_open_jaw(first: Point, last: Point) -> bool:
    countries, zones = {first.country, last.country}, {first.zone, last.zone}
    return countries in _OPEN_JAW_COUNTRIES or zones in _OPEN_JAW_ZONES


def _continent_crossed_into(here: Point, there: Point) -> Key:
    """The continent of `here`, if `there` is in another one.

    Europe may be entered and left once more for Africa, so those sectors count only for Africa.
    """
    continent = _continent(here)
    if continent == _continent(there):
        return None
    if continent == _EUROPE_MIDDLE_EAST:
        return there.zone is not Zone.AFRICA and f"{continent} (Africa aside)"
    return continent


def _intercontinental(text: str, tally: Each) -> Limit:
    return Limit("4(e)", tally, 1, text, {Zone.NORTH_AMERICA: 2, Zone.ASIA: 2})


def _is_international(sector: Sector) -> bool:
    start, end = sector.start.country, sector.end.country
    return start != end and {start, end} != {"US", "CA"}


def _way_over_home_border(sector: Sector) -> Key:
    home = sector.origin.country
    if sector.start.country == home:
        return _is_international(sector) and "departures from"
    return sector.end.country == home and _is_international(sector) and "arrivals in"


def _over_home_border(sector: Sector) -> Key:
    way = _way_over_home_border(sector)
    country = "the United States" if sector.origin.country == "US" else "the country of origin"
    return way and f"{way} {country}"


def _over_home_border_unexcused(sector: Sector, state: str | None) -> Count:
    """Count the international flights to and from the USA, on a trip that starts there.

    Such a trip may pass through once more with no stopover, as in JFK-MEX-xDFW-LHR. So once it has
    changed planes like that, its flights are left to the plain limit of two.
    """
    way = sector.origin.country == "US" and _way_over_home_border(sector)
    if state == "has changed planes" or (state == "changing planes" and way == "departures from"):
        return Count(None, "has changed planes")
    has_arrived = way == "arrivals in" or state == "changing planes"
    is_changing = has_arrived and sector.stay is Stay.TRANSFER and sector.end.country == "US"
    return Count(way, "changing planes" if is_changing else None)


def _overland_across_an_ocean(sector: Sector) -> Key:
    return not sector.is_flown and common.ocean_crossed(sector) and _continent(sector.origin)


def _too_few_segments(route: Route) -> Lack | None:
    text = f"{counted(len(route), 'segment')}, and at least {_FEWEST_SEGMENTS} are needed"
    return Lack(text, route) if len(route) < _FEWEST_SEGMENTS else None


def _pair_flown(sector: Sector) -> Key:
    return sector.is_flown and f"{sector.start.city} to {sector.end.city}"


def _flies_coast_to_coast(sector: Sector) -> bool:
    if not (sector.is_flown and sector.start.country == sector.end.country == "US"):
        return False
    states = {sector.start.state, sector.end.state}
    return bool(states & _WESTERN_STATES and states & _EASTERN_STATES)


def _way_over_alaskas_border(sector: Sector) -> Key:
    leaves, lands = sector.start.state == "Alaska", sector.end.state == "Alaska"
    return sector.is_flown and leaves != lands and ("from" if leaves else "to")


def _domestic_way_over_alaskas_border(sector: Sector) -> Key:
    return not _is_international(sector) and _way_over_alaskas_border(sector)


def _far_end_of_australia(sector: Sector) -> Key:
    start, end = sector.start.city, sector.end.city
    if end in _ACROSS_AUSTRALIA.get(start, ()):
        return sector.is_flown and start
    return sector.is_flown and start in _ACROSS_AUSTRALIA.get(end, ()) and end


def _is_dated_from_the_americas(sector: Sector) -> bool:
    return sector.origin.area is Area.AMERICAS and _is_international(sector)


def _flight_from_last_stopover(route: Route) -> Sector:
    leaving = [after for before, after in pairwise(route) if before.stay is not Stay.TRANSFER]
    return leaving[-1] if leaving else route[0]


def _in_the_south_west_pacific(point: Point) -> Point:
    is_unsettled = point.country in _UNSETTLED_ISLANDS
    return point._replace(zone=Zone.SOUTH_WEST_PACIFIC) if is_unsettled else point


def _tier_of(route: Route) -> Tier:
    touched = []
    for sector in route:
        start, end = _continent(sector.start), _continent(sector.end)
        passes_asia = {start, end} == {_EUROPE_MIDDLE_EAST, Zone.SOUTH_WEST_PACIFIC}
        touched += [start, Zone.ASIA.value, end] if passes_asia else [start, end]
    continents = list(dict.fromkeys(touched))
    count = len(continents)
    name = f"{counted(count, 'continent')}: {listed(continents)}"
    return Tier("0", count if count >= _FEWEST_CONTINENTS else None, name, continents)


_MEMBERS_ONLY = common.members_only("4(j)", _ALLIANCE)
_BOTH_OCEANS = common.both_oceans("4(a)")
_SEGMENT_LIMIT = common.segment_limit("4(h)", 16)
_FLIGHTS_LIMIT = Limit(
    "4(h)",
    Each(lambda sector: common.continent_flown_within(sector, _CONTINENTS)),
    4,
    "{count} flights within {key}, and {allowed}",
    {Zone.NORTH_AMERICA: 6},
)
_TRANSFERS, _MIXED_TRANSFERS = common.international_transfers("4(f)", _is_international)
_ALASKA = "{count} flights {key} Alaska, and {allowed}"

_RULES = (
    _BOTH_OCEANS,
    *common.each_border_once("4(a)", "4(b)", "4(b)"),
    Limit(
        "4(b)",
        Each(_joins_hawaii_and_mainland),
        1,
        "{count} legs between Hawaii and the rest of North America, and {allowed}",
    ),
    common.ends("4(c)", _is_an_open_jaw, "the ticket allows no gap between these two countries"),
    common.not_through_origin("4(d)"),
    _intercontinental(
        "{count} intercontinental arrivals in {key}, and {allowed}",
        Each(lambda sector: _continent_crossed_into(sector.end, sector.start)),
    ),
    _intercontinental(
        "{count} intercontinental departures from {key}, and {allowed}",
        Each(lambda sector: _continent_crossed_into(sector.start, sector.end)),
    ),
    common.never_together(
        "4(e)",
        "South Africa or Mauritius, with Europe both on the way into Africa and on the way out",
        lambda sector: sector.start.zone is Zone.EUROPE and sector.end.zone is Zone.AFRICA,
        lambda sector: sector.start.zone is Zone.AFRICA and sector.end.zone is Zone.EUROPE,
        common.touches("ZA", "MU"),
    ),
    Limit(
        "4(f)",
        Each(_over_home_border),
        1,
        "{count} international {key}, and {allowed}",
        {"departures from the United States": 2, "arrivals in the United States": 2},
    ),
    Limit(
        "4(f)",
        _over_home_border_unexcused,
        1,
        "{count} international {key} the United States, and a second is allowed only to change"
        " planes there with no stopover",
    ),
    _TRANSFERS,
    Limit(
        "4(g)",
        Each(_overland_across_an_ocean),
        0,
        "a surface sector across an ocean; from {key}, {allowed}",
        {Zone.SOUTH_WEST_PACIFIC: 1},
    ),
    Requirement("4(h)", _too_few_segments, "add a stop"),
    _SEGMENT_LIMIT,
    _FLIGHTS_LIMIT,
    Limit("4(i)", Each(_pair_flown), 1, "{count} flights from {key}, and {allowed}"),
    _MEMBERS_ONLY,
    Limit(
        "4(k)",
        Each(_flies_coast_to_coast),
        1,
        "{count} flights across the United States, and {allowed}",
    ),
    Limit("4(k)", Each(_domestic_way_over_alaskas_border), 1, _ALASKA),
    Limit(
        "4(l)",
        Each(_far_end_of_australia),
        1,
        "{count} flights across Australia to or from {key}, and {allowed}",
    ),
    common.least_stay("6", _is_dated_from_the_americas),
    common.within_a_year("7", _flight_from_last_stopover),
    common.enough_stopovers("8", 2),
    Limit(
        "8",
        common.each_stopover(
            lambda point, origin: _continent(point) == _continent(origin) and _continent(point)
        ),
        2,
        "{count} stopovers in the continent of origin ({key}), and {allowed}",
    ),
    common.never_together(
        "15",
        "both Cuba and a flight by American or Alaska Airlines",
        common.IN_CUBA,
        common.flown_by(_BARRED_WITH_CUBA),
    ),
)

_INTERPRETATIONS = (
    common.STOPOVER_AT_EACH_END,
    common.PUERTO_RICO_AS_HOME_GROUND,
    _MIXED_TRANSFERS,
    Interpretation(
        "Guam and the islands like it are in the South West Pacific",
        common.with_points(_in_the_south_west_pacific),
    ),
    Interpretation(
        "Alaska's international flights count too",
        rules=(Limit("4(k)", Each(_way_over_alaskas_border), 1, _ALASKA),),
    ),
    Interpretation(
        "Broome, Darwin, Karratha and Perth share one flight",
        rules=(
            Limit(
                "4(l)",
                Each(lambda sector: bool(_far_end_of_australia(sector))),
                1,
                "{count} flights across Australia, and {allowed}",
            ),
        ),
    ),
    common.partners_not_counting("4(j)", _ALLIANCE),
)

_CAVEATS = (
    common.members_unchecked("4(j)"),
    Caveat(
        "4(j)",
        "who operates each flight, since a codeshare with an outside airline does not count",
        lambda route: not common.lacks_airlines(route),
    ),
    Caveat(
        "6",
        "for want of dates, that the last international flight is 10 days or more after the first",
        lambda route: common.lacks_dates(route) and route[0].origin.area is Area.AMERICAS,
    ),
    Caveat(
        "7",
        "for want of dates, that it leaves its last stopover within 12 months",
        common.lacks_dates,
    ),
    common.cuba_unchecked("15", "American and Alaska Airlines"),
)

TICKET = Ticket(
    name="oneworld",
    title="oneworld Explorer",
    edition=_EDITION,
    alliance=_ALLIANCE,
    continents=_CONTINENTS,
    tier_of=_tier_of,
    rules=_RULES,
    interpretations=_INTERPRETATIONS,
    caveats=_CAVEATS,
    members_only=_MEMBERS_ONLY,
    both_oceans=_BOTH_OCEANS,
    segment_limit=_SEGMENT_LIMIT,
    singled_out=_BARRED_WITH_CUBA,
    outdated=frozenset(("HA",)),
    flights_limit=_FLIGHTS_LIMIT,
)
