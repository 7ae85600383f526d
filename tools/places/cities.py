"""Cities that have airports of their own."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field

import airportsdata

from places.airports import NO_PASSENGERS, REPLACED
from places.languages import in_other_scripts
from places.sources import (
    CURRENT,
    SIZES,
    Entry,
    Point,
    Row,
    centre_of,
    folded,
    geonames,
    km,
    latin_spellings,
    places_named,
    position,
    region_of,
)

CITY_KM, NEXT_TO_KM = 80, 40
# Such a city has all its Latin spellings kept, as Warszawa and Bombay are.
LARGE_POPULATION, MANY_NAMES = 350_000, 50

# What no source records. These lists are model-labelled.
ALSO_KNOWN_AS = {
    "Bali": ["DPS"], "Easter Island": ["IPC"], "Fiji": ["NAN"], "Goa": ["GOI", "GOX"],
    "Kona": ["KOA"], "Maldives": ["MLE"], "Maui": ["OGG"], "Mauritius": ["MRU"],
    "Santorini": ["JTR"], "Seychelles": ["SEZ"], "Tahiti": ["PPT"],
    "Washington DC": ["IAD", "DCA", "BWI"],
}  # fmt: skip
# A city's main airport for long flights, where size and the alphabet would pick another.
MAIN = (
    "CDG", "DXB", "EDO", "EZE", "GNY", "ICN", "IAD", "JFK", "JRO", "KIX", "LHR", "MDE", "MXP",
    "NOU", "NRT", "ORD", "SVO", "TFU", "XPL", "YIA",
)  # fmt: skip
# The cities of these airports are what travellers mean, whatever their namesakes' populations.
FAVOURITES = ("BCN", "BHX", "HYD", "MAN", "VLC")
METROPOLITAN = {
    "NYC": ["EWR"], "WAS": ["BWI"], "YMQ": ["YUL"], "BUH": ["OTP", "BBU"],
    "DTT": ["DTW"], "IZM": ["ADB"], "YEA": ["YEG"], "JNB": ["JNB"],
}  # fmt: skip


@dataclass
class City:
    name: str
    country: str
    population: int = 0
    airports: set[str] = field(default_factory=set)
    names: set[str] = field(default_factory=set)
    spellings: frozenset[str] = frozenset()
    code: str = ""
    centre: Point | None = None


def entry_of(city: City, served: Mapping[str, Row]) -> Entry:
    sizes = {code: SIZES[served[code]["type"]] for code in city.airports if code in served}
    airports = sorted(city.airports, key=lambda c: (c not in MAIN, -sizes.get(c, 0), c))
    main = served[airports[0]]
    is_far = city.centre and km(city.centre, position(main)) > NEXT_TO_KM
    return Entry(
        city.name,
        city.names,
        [city.country],
        airports,
        city.spellings,
        region=region_of(main),
        code=city.code,
        renown=renown(city, max(sizes.values())),
        centre=city.centre if is_far else None,
        radius=NEXT_TO_KM if is_far else 0,
    )


def renown(city: City, size: int) -> int:
    """Thousands of people, weighted by the airport's size. Only ratios matter."""
    weight = 100 if city.airports & {*FAVOURITES} else 4 if city.code else (0.2, 1, 2)[size - 1]
    return round(max(city.population, 10_000) * weight / 1000)


def cities_of(served: Mapping[str, Row]) -> list[City]:
    """An airport serves each town nearby whose name it bears, and at least its own."""
    towns = defaultdict(list)
    records = geonames(15_000)
    for record in records:
        for name in {folded(name) for name in (record["name"], *record["alternatenames"])}:
            towns[name].append(record)

    cities: dict[object, City] = {}
    for code, row in served.items():
        here = position(row)
        labels = places_named(row["municipality"]) + places_named(CURRENT.get(code, {}).get("city"))
        words = folded(row["name"]).split()
        # Only a large city is known by the start of a name: most such words are people's names.
        hints = [" ".join(words[:count]) for count in (1, 2, 3)]
        keys: list[object] = []
        for name in [*map(folded, labels), *hints]:
            near = [t for t in towns[name] if km(here, centre_of(t)) < CITY_KM]
            found = max(near, key=lambda town: town["population"], default=None)
            if found and (name in map(folded, labels) or found["population"] > 50_000):
                keys.append(found["geonameid"])
                city = cities.setdefault(keys[-1], known_city(found))
                city.airports.add(code)
                city.names.add(name)
        for label in labels:
            if not any(folded(label) in cities[key].names for key in keys):
                keys.append((folded(label), row["iso_region"]))
                city = cities.setdefault(keys[-1], City(label, row["iso_country"]))
                city.airports.add(code)
                city.names.add(folded(label))

    for record in records:
        city = cities.get(record["geonameid"]) or known_city(record)
        if city.population > LARGE_POPULATION and (hub := unnamed_hub(city, record, served)):
            cities.setdefault(record["geonameid"], city).airports.add(hub)
    for city in cities.values():
        if any(served[code]["type"] == "large_airport" for code in city.airports):
            city.airports = {c for c in city.airports if served[c]["type"] != "small_airport"}
    for name, codes in ALSO_KNOWN_AS.items():
        country = served[codes[0]]["iso_country"]
        cities[name] = City(name, country, LARGE_POPULATION, set(codes), {folded(name)})
    for old, new in REPLACED.items():
        for city in cities.values():
            city.airports |= {old} if new in city.airports else set()
    mark_metropolitan(list(cities.values()))
    return sorted(cities.values(), key=lambda c: (-c.population, c.name, sorted(c.airports)))


def unnamed_hub(city: City, record: Row, served: Mapping[str, Row]) -> str | None:
    """A large airport next to a city that has none, as Tocumen is to Panama City."""
    if any(served[code]["type"] != "small_airport" for code in city.airports):
        return None
    hubs = {
        code: km(centre_of(record), position(row))
        for code, row in served.items()
        if row["type"] == "large_airport" and row["iso_country"] == city.country
    }
    code = min(hubs, key=hubs.__getitem__, default=None)
    return code if code and hubs[code] < NEXT_TO_KM else None


def known_city(record: Row) -> City:
    city = City(
        record["name"], record["countrycode"], record["population"], centre=centre_of(record)
    )
    city.names.add(folded(city.name))
    city.spellings = in_other_scripts(record)
    if city.population >= LARGE_POPULATION or len(record["alternatenames"]) >= MANY_NAMES:
        city.spellings |= latin_spellings(record)
    return city


def mark_metropolitan(cities: list[City]) -> None:
    areas = {code: set(area["airports"]) for code, area in airportsdata.load_iata_macs().items()}
    for code in sorted({*areas, *METROPOLITAN}):
        airports = areas.get(code, set()) | {*METROPOLITAN.get(code, ())}
        serving = [city for city in cities if city.airports & airports]
        city = max(serving, key=lambda city: city.population)
        city.code, city.airports = code, airports & CURRENT.keys() - {*NO_PASSENGERS}
