"""The Star Alliance Round the World ticket. The clauses are its edition's, and the words ours."""

from collections.abc import Callable
from datetime import date

from circumnav._tickets import common
from circumnav._tickets.airlines import Alliance
from circumnav._tickets.geography import Point, Zone
from circumnav._tickets.rules import Caveat, Count, Each, Interpretation, Key, Limit, Ticket, Tier
from circumnav._tickets.sectors import Route, Sector, Stay

_EDITION = "the public summary of its terms, of 12 January 2022"
_MEMBERS = {
    "A3": "AEE,Aegean,Aegean Airlines",
    "AC": "ACA,Air Canada",
    "AI": "AIC,Air India",
    "AV": "AVA,Avianca",
    "AZ": "ITY,ITA,ITA Airways",
    "BR": "EVA,EVA Air,EVA Airways",
    "CA": "CCA,Air China",
    "CM": "CMP,Copa,Copa Airlines",
    "ET": "ETH,Ethiopian,Ethiopian Airlines",
    "LH": "DLH,Lufthansa",
    "LO": "LOT,LOT Polish Airlines",
    "LX": "SWR,Swiss,Swiss International Air Lines",
    "MS": "MSR,EgyptAir,Egypt Air",
    "NH": "ANA,All Nippon Airways",
    "NZ": "ANZ,Air New Zealand",
    "OS": "AUA,Austrian,Austrian Airlines",
    "OU": "CTN,Croatia Airlines",
    "OZ": "AAR,Asiana,Asiana Airlines",
    "SA": "SAA,South African Airways",
    "SN": "BEL,Brussels Airlines",
    "SQ": "SIA,Singapore Airlines",
    "TG": "THA,Thai,Thai Airways,Thai Airways International",
    "TK": "THY,Turkish,Turkish Airlines",
    "TP": "TAP,TAP Air Portugal,TAP Portugal",
    "UA": "UAL,United,United Airlines",
    "ZH": "CSZ,Shenzhen Airlines",
}
_AMERICAN_PARTNERS = {
    "C5": "UCA,CommuteAir,United Express",
    "G7": "GJS,GoJet Airlines",
    "OO": "SKW,SkyWest,SkyWest Airlines",
    "YV": "ASH,Mesa Airlines",
    "YX": "RPA,Republic Airways",
}
_PARTNERS = _AMERICAN_PARTNERS | {
    "2L": "OAW,Helvetic,Helvetic Airways",
    "4Y": "OCN,Discover Airlines",
    "B7": "UIA,UNI Air",
    "CL": "CLH,Lufthansa CityLine",
    "EH": "AKX,ANA Wings",
    "EN": "DLA,Air Dolomiti",
    "NI": "PGA,Portugalia,TAP Express",
    "OA": "OAL,Olympic Air",
    "QK": "JZA,Jazz,Air Canada Express",
    "RV": "ROU,Air Canada Rouge",
    "VL": "LHX,Lufthansa City Airlines",
    "WK": "EDW,Edelweiss,Edelweiss Air",
}
_ALLIANCE = Alliance(
    ("star", "Star Alliance", "staralliance"),
    _MEMBERS,
    _PARTNERS,
    joined={"AZ": date(2026, 4, 1)},
    left={"OZ": date(2026, 12, 16)},
)
_BARRED_WITH_CUBA = frozenset(("UA", *_AMERICAN_PARTNERS))

_AFRICA_MIDDLE_EAST = "Africa/Middle East"
_CONTINENTS = {zone: zone.value for zone in Zone} | {
    Zone.AFRICA: _AFRICA_MIDDLE_EAST,
    Zone.MIDDLE_EAST: _AFRICA_MIDDLE_EAST,
    Zone.SOUTH_WEST_PACIFIC: "Oceania",
}
_US_AND_CANADA = ("US", "CA")

_BANDS = (29_000, 34_000, 39_000)
# Only the Special fares have the lowest band. They need more stopovers, and are not sold in Japan.
_SPECIAL_BAND, _FEWEST_SPECIAL_STOPOVERS = 26_000, 3
_ERROR_OF_GREAT_CIRCLES = 0.01


def _continent(point: Point) -> str:
    return _CONTINENTS[point.zone]


def _is_international(sector: Sector) -> bool:
    return sector.start.country != sector.end.country


def _first_crossing_is_flown(part_of: Callable[[Point], str], parts: str) -> Limit:
    def tally(sector: Sector, has_crossed: bool | None) -> Count:
        is_first = not has_crossed and part_of(sector.start) != part_of(sector.end)
        return Count(is_first and not sector.is_flown, has_crossed or is_first)

    text = f"a surface sector as its first crossing between {parts}, which must be flown"
    return Limit("3.1.5", tally, 0, text)


def _near_home(is_near: Callable[[Point, Point], bool], where: str, most: int) -> tuple[Limit, ...]:
    """The stopovers in the part of the world where the trip starts, and in each country of it."""
    in_all = common.each_stopover(is_near)
    by_country = common.each_stopover(
        lambda point, origin: is_near(point, origin) and point.country_name
    )
    origin = f"on a trip from {where}"
    return (
        Limit("3.2.5", in_all, most, f"{{count}} stopovers in {where}, and {{allowed}} {origin}"),
        Limit("3.2.5", by_country, 3, f"{{count}} stopovers in {{key}}, and {{allowed}} {origin}"),
    )


def _near_home_in_america(without: tuple[str, ...]) -> tuple[Limit, ...]:
    def is_near(point: Point, origin: Point) -> bool:
        is_continental = point.country in _US_AND_CANADA and point.state not in without
        return is_continental and origin.country in _US_AND_CANADA

    return _near_home(is_near, "the continental USA or Canada", 4)


def _city_of_transfer(sector: Sector) -> Key:
    return sector.is_flown and sector.stay is Stay.TRANSFER and sector.end.city


def _is_domestic_at_home(sector: Sector, came_from_abroad: bool) -> bool:
    at_home = sector.start.country == sector.end.country == sector.origin.country
    return at_home and not came_from_abroad


def _sets_the_least_stay(sector: Sector) -> bool:
    if sector.origin.zone is Zone.EUROPE:
        return _continent(sector.start) != _continent(sector.end)
    return _is_international(sector)


def _tier_of(route: Route) -> Tier:
    miles = sum(sector.miles for sector in route)
    has_enough_stopovers = len(common.stopovers_of(route)) >= _FEWEST_SPECIAL_STOPOVERS
    may_be_special = has_enough_stopovers and route[0].origin.country != "JP"
    bands = (_SPECIAL_BAND, *_BANDS) if may_be_special else _BANDS
    band = next((band for band in bands if miles <= band), None)
    name = f"up to {band:,} miles" if band else f"none: over {bands[-1]:,} miles"
    if band == _SPECIAL_BAND:
        name += f" on a Special fare, or {_BANDS[0]:,} on a Normal one"
    doubt = ""
    for edge in bands:
        if abs(miles - edge) <= edge * _ERROR_OF_GREAT_CIRCLES:
            doubt = (
                f"{miles:,} miles by great circles is within 1% of {edge:,},"
                " so the airlines' own table may put it on the other side"
            )
    points = (route[0].start, *(sector.end for sector in route))
    return Tier("2.1", band, name, list(dict.fromkeys(map(_continent, points))), doubt)


_MEMBERS_ONLY = common.members_only("1.1", _ALLIANCE)
_BOTH_OCEANS = common.both_oceans("3.1.4")
_SEGMENT_LIMIT = common.segment_limit("3.4.1", 16)
_TRANSFERS, _MIXED_TRANSFERS = common.international_transfers("3.2.6", _is_international)

_RULES = (
    _MEMBERS_ONLY,
    common.never_together(
        "1.3",
        "both Cuba and a flight by United",
        common.IN_CUBA,
        common.flown_by(_BARRED_WITH_CUBA),
    ),
    Limit(
        "1.3",
        Each(lambda sector: sector.end.country == "CU" and sector.origin.country == "US"),
        0,
        "Cuba, on a trip from the United States",
    ),
    Limit(
        "2.1",
        Each(lambda _: True, lambda sector: sector.miles),
        _BANDS[-1],
        "{count} miles, and {allowed}",
    ),
    common.ends("3.1.1", lambda first, last: False, "they must be in one country"),
    *common.each_border_once("3.1.4", "3.1.4", "3.1.3"),
    _BOTH_OCEANS,
    _first_crossing_is_flown(_continent, "continents"),
    common.enough_stopovers("3.2.2", 2),
    Limit(
        "3.2.2",
        common.each_stopover(lambda point, origin: True),
        15,
        "{count} stopovers, and {allowed}",
    ),
    Limit(
        "3.2.4",
        common.each_stopover(lambda point, origin: point.city),
        1,
        "{count} stopovers in one city ({key}), and {allowed}",
    ),
    Limit(
        "3.2.4",
        common.each_stopover(lambda point, origin: point.country_name),
        3,
        "{count} stopovers in one country ({key}), and {allowed}",
        {"United States": 5},
    ),
    *_near_home_in_america(without=("Hawaii", "Alaska")),
    *_near_home(lambda point, origin: point.zone is origin.zone is Zone.EUROPE, "Europe", 5),
    Limit(
        "3.2.5", Each(_city_of_transfer), 3, "{count} transfers in one city ({key}), and {allowed}"
    ),
    common.not_through_origin("3.2.6"),
    _TRANSFERS,
    Limit(
        "3.2.6",
        common.transfers(_is_domestic_at_home, _is_international),
        4,
        "{count} domestic transfers in the country of origin, and {allowed}",
    ),
    Limit(
        "3.3.1",
        Each(lambda sector: not sector.is_flown),
        5,
        "{count} surface sectors, and {allowed}",
    ),
    _SEGMENT_LIMIT,
    common.least_stay("3.4.2", _sets_the_least_stay),
    common.within_a_year("3.4.3", lambda route: route[-1]),
)

_INTERPRETATIONS = (
    common.STOPOVER_AT_EACH_END,
    common.PUERTO_RICO_AS_HOME_GROUND,
    _MIXED_TRANSFERS,
    Interpretation(
        "the continents of this rule are the three areas",
        rules=(_first_crossing_is_flown(lambda point: point.area, "areas"),),
    ),
    Interpretation("Alaska is continental", rules=_near_home_in_america(without=("Hawaii",))),
    common.partners_not_counting("1.1", _ALLIANCE),
)

_CAVEATS = (
    common.members_unchecked("1.1"),
    common.cuba_unchecked("1.3", "United"),
    Caveat("3.4.2", "for want of dates, that it is away for at least 10 days", common.lacks_dates),
    Caveat("3.4.3", "for want of dates, that it ends within a year", common.lacks_dates),
)

TICKET = Ticket(
    name="star",
    title="Star Alliance Round the World",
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
    outdated=frozenset(("OZ",)),
)
