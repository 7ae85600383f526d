"""Towns with no airport of their own, cut down from GeoNames, each with the airport to use."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from math import sqrt

from places.cities import CITY_KM, City
from places.languages import in_other_scripts
from places.sources import (
    COUNTRIES,
    Entry,
    Nearby,
    Row,
    centre_of,
    folded,
    geonames,
    km,
    latin_spellings,
    position,
    referee,
    region_at,
)

TOWNS_KEPT = 24_500  # Before their namesakes are added.
CLEAR_LEAD = 10  # As in `circumnav._places.namesakes`.
SPELLINGS_POPULATION, MANY_NAMES = 250_000, 35
# A lesser airport, or one abroad, counts as so many kilometres farther off.
DETOURS = {"large_airport": 0, "medium_airport": 50, "small_airport": 100}
# A city with such an airport counts as at least so large: GeoNames lacks some that have one.
LEAST_PEOPLE = {"large_airport": 500_000, "medium_airport": 40_000, "small_airport": 5_000}
ABROAD_KM = 150
REACH_DEGREES = 4

# What no source records. These lists are model-labelled.
TOURED = {
    12: "AU NZ IS",
    4: "US CA ZA TH VN LK ID CL CR PE NA",
    2: "GB IE FR IT ES PT GR MX AR JP IN",
}
TOKEN_SERVICE = ("BGC", "CAT", "DQM", "HRI", "HSA", "MWX", "PRM", "SJK", "VRL", "VSE", "ZIA")


def towns_of(cities: Sequence[City], served: Mapping[str, Row]) -> Iterator[Entry]:
    namesakes = defaultdict(list)
    for city in cities:
        for name in city.names:
            namesakes[name].append(city)
    airports = Nearby({**row, "code": code} for code, row in served.items() if still_served(code))
    towns = [t for t in geonames(500) if not is_among(t, namesakes[folded(t["name"])], served)]
    for town in chosen(towns):
        name, centre, country = folded(town["name"]), centre_of(town), town["countrycode"]
        if airport := best_airport(town, airports):
            yield Entry(
                town["name"],
                {name},
                [country],
                [airport["code"]],
                spellings_of(town),
                region=town["admin1code"] if country == "US" else region_at(centre, country),
                renown=renown(town, namesakes[name], served),
                centre=centre,
            )


def spellings_of(town: Row) -> frozenset[str]:
    """A town that many languages name is one that travellers name."""
    is_large, names = town["population"] >= SPELLINGS_POPULATION, len(town["alternatenames"])
    latin = latin_spellings(town) if is_large else frozenset()
    return latin | (in_other_scripts(town) if is_large or names >= MANY_NAMES else frozenset())


def still_served(code: str) -> bool:
    is_listed = referee().get(code, {}).get("scheduled_service", "TRUE") == "TRUE"
    return is_listed and code not in TOKEN_SERVICE


def is_among(town: Row, cities: Sequence[City], served: Mapping[str, Row]) -> bool:
    codes = (code for city in cities for code in city.airports if code in served)
    return any(km(centre_of(town), position(served[code])) < CITY_KM for code in codes)


def chosen(towns: Sequence[Row]) -> list[Row]:
    """The most notable, and any namesake that is large enough to make one of them ambiguous."""
    notable = sorted(towns, key=notability, reverse=True)[:TOWNS_KEPT]
    largest: dict[str, int] = {folded(town["name"]): 0 for town in notable}
    named = [town for town in towns if folded(town["name"]) in largest]
    for town in named:
        name = folded(town["name"])
        largest[name] = max(largest[name], town["population"])
    ids = {town["geonameid"] for town in notable}
    kept = [
        town
        for town in named
        if town["geonameid"] in ids
        or CLEAR_LEAD * town["population"] > largest[folded(town["name"])]
    ]
    return sorted(kept, key=lambda town: (-town["population"], town["geonameid"]))


def notability(town: Row) -> float:
    """People, weighted up where many languages name the town, or travellers tour the country."""
    people = max(COUNTRIES[town["countrycode"]]["population"], 5_000_000)
    touring = next((w for w, codes in TOURED.items() if town["countrycode"] in codes.split()), 1)
    return float(town["population"] * touring * (1 + len(town["alternatenames"])) / sqrt(people))


def best_airport(town: Row, airports: Nearby) -> Row | None:
    def trouble(airport: Row) -> float:
        is_abroad = airport["iso_country"] != town["countrycode"]
        detour = DETOURS[airport["type"]] + (ABROAD_KM if is_abroad else 0)
        return km(centre_of(town), position(airport)) + detour

    return min(airports.around(centre_of(town), REACH_DEGREES), key=trouble, default=None)


def renown(town: Row, namesakes: Sequence[City], served: Mapping[str, Row]) -> float:
    """A town's renown: that of a city with a small airport, or less beside a larger namesake."""

    def people_served(city: City) -> int:
        least = (LEAST_PEOPLE[served[code]["type"]] for code in city.airports if code in served)
        return max(city.population, *least)

    is_overshadowed = any(people_served(city) > town["population"] for city in namesakes)
    weight = 0.002 if is_overshadowed else 0.2
    return float(f"{max(town['population'], 500) * weight / 1000:.2g}")
