"""The names of places in other languages and scripts."""

import csv
import re
import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path

import shapefile
from babel import Locale
from babel.core import get_global
from opencc import OpenCC

from places.sources import Entry, Point, Row, centre_of, folded, geonames, km

LANGUAGES = (
    "de", "fr", "es", "it", "pt", "pt_PT", "nl", "pl", "cs", "sv", "da", "nb", "fi", "hu", "ro",
    "tr", "id", "el", "ru", "uk", "ar", "he", "hi", "th", "vi", "zh", "zh_Hant", "ja", "ko",
)  # fmt: skip
KNOWN_CITY_RENOWN = 50
SAME_TOWN_KM, SAME_REGION_KM = 30, 300

# Greek, Russian, Hebrew, Arabic, Devanagari, Thai, kana, Chinese characters and Hangul.
_SCRIPTS = re.compile(
    "[\u03b1-\u03c9 ]+|[\u0430-\u044f ]+|[\u05d0-\u05ea ]+|[\u0621-\u064a ]+|[\u0900-\u097f ]+"
    "|[\u0e00-\u0e7f ]+|[\u3040-\u30ff\u4e00-\u9fff]{2,}|[\uac00-\ud7af]{2,}"
)
_LAYERS = (
    "physical/ne_10m_geography_regions_polys",
    "physical/ne_10m_geography_regions_points",
    "physical/ne_10m_geography_marine_polys",
    "physical/ne_10m_lakes",
    "cultural/ne_10m_admin_1_states_provinces_lakes",
    "cultural/ne_10m_admin_0_countries",
)
_NATURAL_EARTHS_LANGUAGES = "de fr es it pt nl pl sv tr el ru uk ar he hi zh zht ja ko"
_CHINESE = OpenCC("s2t"), OpenCC("t2s")


def in_other_scripts(town: Row) -> frozenset[str]:
    """Those of a GeoNames record. `市`, which means city, may be left out."""
    names = {folded(name) for name in town["alternatenames"]}
    names |= {name.removesuffix("市") for name in names}
    return frozenset(in_both_chinese_scripts(filter(_SCRIPTS.fullmatch, names)))


def in_both_chinese_scripts(names: Iterable[str]) -> set[str]:
    return {one for name in names for one in (name, *(way.convert(name) for way in _CHINESE))}


def translated(sections: dict[str, list[Entry]]) -> dict[str, list[Entry]]:
    """The entries with their foreign names.

    A public table's name is not taken from a place that has it. So Granada stays in Spain, though
    it is Spanish for Grenada. Only a country's name is taken from an obscure one.
    """
    taken, obscure = set[str](), set[str]()
    for kind, entries in sections.items():
        for entry in entries:
            (taken if _is_known(kind, entry) else obscure).update(entry.names)
    listed = _listed()

    def with_names(kind: str, entry: Entry) -> Entry:
        names = listed.pop((folded(entry.name), entry.countries[0]), set())
        spellings = entry.spellings
        if _is_known(kind, entry):
            others = _of_zones(entry)
            if kind != "city":
                others |= {*_in_natural_earth(entry)}
                spellings |= _of_its_town(entry)
            names |= _no_codes((_of_territories(entry, kind) | (others - obscure)) - taken)
        names = entry.names | in_both_chinese_scripts(names)
        return entry._replace(names=names, spellings=spellings)

    result = {kind: [with_names(kind, one) for one in sections[kind]] for kind in sections}
    assert not listed, f"no such places: {[*listed]}"
    return result


def _is_known(kind: str, entry: Entry) -> bool:
    return kind != "town" and (kind != "city" or entry.renown >= KNOWN_CITY_RENOWN)


def _no_codes(names: set[str]) -> set[str]:
    return {name for name in names if len(name) > 3 or not name.isascii()}


def _listed() -> dict[tuple[str, str], set[str]]:
    """From translations.tsv, which is model-labelled. A row is for the first place of its name."""
    with Path(__file__).with_name("translations.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    names = {(folded(row["name"]), row["country"]): row["names"].split("|") for row in rows}
    return {place: set(map(folded, foreign)) for place, foreign in names.items()}


def _of_territories(entry: Entry, kind: str) -> set[str]:
    """CLDR's names of a country, or of a part of the world such as Central America."""
    english = {str(code): name for code, name in Locale("en").territories.items()}
    codes = [code for code in english if code.isdigit() or code in ("IC", "AQ")]
    codes = [code for code in codes if kind != "city" and folded(english[code]) in entry.names]
    codes = entry.countries[:1] if kind == "country" else codes
    return {folded(one.territories.get(code, "")) for one in _locales() for code in codes} - {""}


def _of_zones(entry: Entry) -> set[str]:
    return set().union(*(_zone_cities()[name, entry.countries[0]] for name in entry.names))


@cache
def _zone_cities() -> dict[tuple[str, str], set[str]]:
    """CLDR's names of the cities that name time zones, by their English names and countries."""
    english, names = Locale("en"), defaultdict(set)
    for locale in _locales():
        for zone, texts in locale.time_zones.items():
            country = get_global("zone_territories").get(zone)
            own = english.time_zones.get(zone, {}).get("city") or zone.rpartition("/")[2]
            if country and "city" in texts:
                names[folded(own), country].add(folded(texts["city"]))
    return names


@cache
def _locales() -> list[Locale]:
    return [*map(Locale.parse, LANGUAGES)]


def _in_natural_earth(entry: Entry) -> Iterator[str]:
    """Of the features that have one of its names, and lie where it does."""
    for name in entry.names:
        for centre, reach, country, names in _features()[name]:
            if country == entry.countries[0] or (
                entry.centre and km(centre, entry.centre) < reach + entry.radius + SAME_REGION_KM
            ):
                yield from names


@cache
def _features() -> dict[str, list[tuple[Point, float, str, set[str]]]]:
    features = defaultdict(list)
    for layer in _LAYERS:
        for feature in shapefile.Reader(Path(sys.argv[1], layer)).iterShapeRecords():
            row = {key.lower(): value for key, value in feature.record.as_dict().items()}
            if not feature.shape.points:
                continue
            longitudes, latitudes = zip(*feature.shape.points, strict=True)
            centre = (min(latitudes) + max(latitudes)) / 2, (min(longitudes) + max(longitudes)) / 2
            reach = km(centre, (max(latitudes), max(longitudes)))
            country = row["iso_a2_eh"] if "countries" in layer else ""
            texts = (row.get(f"name_{one}") or "" for one in _NATURAL_EARTHS_LANGUAGES.split())
            names = set(map(folded, texts)) - {""}
            for english in {folded(row.get(key) or "") for key in ("name", "name_en")} - {""}:
                features[english].append((centre, reach, country, names))
    return features


def _of_its_town(entry: Entry) -> frozenset[str]:
    """A listed place may be a town, which GeoNames has in other scripts."""
    towns = (town for name in entry.names for town in _towns()[name])
    near = (t for t in towns if entry.centre and km(centre_of(t), entry.centre) < SAME_TOWN_KM)
    return frozenset().union(*map(in_other_scripts, near))


@cache
def _towns() -> dict[str, Sequence[Row]]:
    towns: dict[str, list[Row]] = defaultdict(list)
    for town in geonames(500):
        towns[folded(town["name"])].append(town)
    return defaultdict(tuple, towns)
