"""The places to offer: near matches for an unknown one, and completions of one half typed."""

from collections.abc import Iterator, Mapping
from difflib import get_close_matches
from itertools import chain, islice

from circumnav._globe.place import Place
from circumnav._places import gazetteer
from circumnav._places.built_in import country_of, iata_airports
from circumnav._places.directory import Directory
from circumnav._places.gazetteer import Entry, Kind, folded
from circumnav._places.interpreter import Interpreter
from circumnav._places.meaning import Meaning
from circumnav._places.namesakes import Choice, is_well_known

_MOST_MATCHES, _MOST_ENTRIES = 5, 3
_MOST_COMPLETIONS, _FEWEST_LETTERS = 7, 2
# The gazetteer puts these kinds above every city. Here they rank among the cities instead, so that
# `to` offers Tokyo before Togo.
_RENOWN_OF_KIND = {"country": 6000, "island": 1500, "destination": 1000}
_TOWN_WEIGHT = 0.1  # Many a large town is a suburb.


def near_matches(
    text: str, directory: Directory, flights_from: Mapping[str, int], kinds: tuple[Kind, ...]
) -> list[Choice]:
    known = chain(iata_airports() if directory.uses_built_in else (), directory.own.values())
    places = {airport.code: airport.place for airport in known}
    near = _near_entries(folded(text[:100]), kinds)
    entries = [entry for entry in near if places.keys() & entry.airports]
    choices = [_named_place(entry) for entry in entries]
    offered = {code for entry in entries for code in entry.airports}
    airports = _near_airports(text, places, directory, flights_from)
    choices += (_airport(code, place) for code, place in airports.items() if code not in offered)
    return choices[:_MOST_MATCHES]


def _near_entries(query: str, kinds: tuple[Kind, ...]) -> list[Entry]:
    """Places whose names are much like the query, the well-known ones first."""
    if len(query) <= 3:
        return []
    # A slip is seldom in both the first letter and the last, and this spares most of the work.
    likely = (n for n in gazetteer.all_names(kinds) if n[0] == query[0] or n[-1] == query[-1])
    names = get_close_matches(query, likely, n=4 * _MOST_MATCHES, cutoff=0.8)
    entries = dict.fromkeys(gazetteer.entries_named(name, kinds)[0] for name in names)
    return sorted(entries, key=lambda entry: not is_well_known(entry))[:_MOST_ENTRIES]


def _near_airports(
    text: str, places: Mapping[str, Place], directory: Directory, flights_from: Mapping[str, int]
) -> dict[str, Place]:
    query, code = folded(text[:100]), text.strip().upper()
    cities = {other: folded(place.city) for other, place in places.items()}
    # The gazetteer has the names of the built-in cities, but not those of a user's own file.
    own_cities = {cities[airport.code] for airport in directory.own.values()}
    near_cities = get_close_matches(query, own_cities, cutoff=0.8) if len(query) > 3 else []

    def closeness(other: str) -> int:
        if query and cities[other] == query:
            return 3
        if len(query) > 3 and f" {query}" in f" {cities[other]} {folded(places[other].name)}":
            return 2
        return int(cities[other] in near_cities or _one_slip_apart(code, other))

    scores = {other: closeness(other) for other in places}
    ranked = sorted(
        (other for other, score in scores.items() if score),
        key=lambda other: (
            -scores[other],
            -flights_from.get(other, 0),
            not gazetteer.is_served(other),
            sorted(other) != sorted(code),
            "International" not in places[other].name,
            other,
        ),
    )
    return {other: places[other] for other in ranked[:_MOST_MATCHES]}


def _named_place(entry: Entry) -> Choice:
    if entry.kind == "country" or not entry.country:
        return Choice(entry.name)
    if entry.kind == "city":
        return Choice(entry.airports[0], f"{entry.name}, {entry.country}")
    return Choice(entry.name, entry.country)


def _airport(code: str, place: Place) -> Choice:
    country = gazetteer.country_name(country_of(code))
    return Choice(code, ", ".join(filter(None, (place.city or place.name, country))))


def _one_slip_apart(typed: str, code: str) -> bool:
    """One letter wrong, missing or extra, or the right letters in another order."""
    if len(typed) == len(code):
        return sum(map(str.__ne__, typed, code)) == 1 or sorted(typed) == sorted(code)
    short, long = sorted((typed, code), key=len)
    return len(long) == len(short) + 1 and any(
        long[:cut] + long[cut + 1 :] == short for cut in range(len(long))
    )


def completions(typed: str, interpreter: Interpreter) -> list[Choice]:
    """The best known first, or none if that one is typed in full already.

    Each is a text that is read as that very place.
    """
    start = folded(typed)
    if len(start) < _FEWEST_LETTERS:
        return []

    def rank(entry: Entry) -> tuple[bool, bool, float]:
        name = folded(entry.name)
        is_typed_in_full = name == start and is_well_known(entry)
        renown = _RENOWN_OF_KIND.get(entry.kind, entry.renown)
        if entry.kind == "town":
            renown *= _TOWN_WEIGHT
        return not is_typed_in_full, not name.startswith(start), -renown

    entries = sorted(gazetteer.entries_beginning(start), key=rank)
    places = filter(None, (_choice_of(entry, interpreter) for entry in entries))
    choices = [*islice(places, _MOST_COMPLETIONS)]
    if airport := _airport_with_code(typed.strip(), interpreter):
        # In capitals it is surely meant as a code. Otherwise the airport comes last.
        choices = (
            [airport, *choices] if typed.isupper() else [*choices[: _MOST_COMPLETIONS - 1], airport]
        )
    is_finished = choices and folded(choices[0].text.partition(" (")[0]) == start
    return [] if is_finished else [*dict.fromkeys(choices)][:_MOST_COMPLETIONS]


def _choice_of(entry: Entry, interpreter: Interpreter) -> Choice | None:
    for text in _spellings(entry):
        meaning = interpreter.typed(text)
        if isinstance(meaning, Meaning) and meaning.entry == entry:
            country = entry.country if text == entry.name and entry.kind != "country" else ""
            return Choice(text, country)
    return None


def _spellings(entry: Entry) -> Iterator[str]:
    yield entry.name
    if entry.country:
        yield f"{entry.name} ({entry.country})"
    if entry.country and entry.region:
        yield f"{entry.name} ({entry.region}, {entry.country})"


def _airport_with_code(typed: str, interpreter: Interpreter) -> Choice | None:
    airport = interpreter.directory.find(typed)
    if airport and (gazetteer.is_served(airport.code) or not airport.real):
        return Choice(airport.code, airport.place.name)
    return None
