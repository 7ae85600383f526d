"""The places to offer: near matches for an unknown one, and completions of one half typed."""

import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from math import inf

from circumnav._places import gazetteer
from circumnav._places.built_in import Airport, country_of
from circumnav._places.directory import Directory
from circumnav._places.gazetteer import Entry, Kind, folded
from circumnav._places.interpreter import Interpreter
from circumnav._places.meaning import Meaning
from circumnav._places.namesakes import Choice, is_well_known

_MOST_MATCHES, _MOST_ENTRIES, _MOST_WORDS = 5, 3, 8
_LENGTHS_FOR_SLIPS = (4, 7, 12)  # From each on, one more is allowed.
_LETTERS_A_SLIP = 3  # In an obscure name.
_COMPASS = re.compile(r"\b(nord|sud|ost|west|zentral|noord|zuid|oost)(?=\w{4})")
_ELSEWHERE = re.compile(r"\b(new|neu\w*|nouve\w+|nuev[ao]|nuov[ao]|nov[ao]|little|petite?)\b")
_MOST_COMPLETIONS, _FEWEST_LETTERS = 7, 2
# The gazetteer puts these kinds above every city. Here they rank among the cities instead, so that
# `to` offers Tokyo before Togo.
_RENOWN_OF_KIND = {"country": 6000, "island": 1500, "destination": 1000}
_TOWN_WEIGHT = 0.1  # Many a large town is a suburb.


def near_matches(
    text: str, interpreter: Interpreter, flights_from: Mapping[str, int], kinds: tuple[Kind, ...]
) -> list[Choice]:
    """The likeliest first. A poor match is worse than none, so there may be none."""
    query, directory = folded(text[:100]), interpreter.directory
    near = (
        _near_entries(query, kinds, min(1, _slips_allowed(query)))
        or _entries_within(query, kinds)
        or _near_entries(query, kinds, _slips_allowed(query))
    )
    by_airport = {entry.airports[0]: entry for entry in reversed(near)}
    entries = [e for e in near if e in by_airport.values() and any(map(directory.find, e.airports))]
    choices = [_named_place(entry, interpreter) for entry in entries]
    offered = {code for entry in entries for code in entry.airports}
    airports = _near_airports(text, directory, flights_from, is_last_resort=not entries)
    choices += (_airport(one) for one in airports if one.code not in offered)
    return choices[:_MOST_MATCHES]


def misspelt_country(text: str) -> list[Choice]:
    """`Columbia` is in several states, but a traveller more often means Colombia."""
    near = _near_entries(folded(text), ("country",), 1) if len(text) > 6 else []
    return [Choice(entry.name, ", ".join(entry.airports)) for entry in near]


def _near_entries(query: str, kinds: tuple[Kind, ...], allowed: int) -> list[Entry]:
    """Places whose names are a slip or two from the query. An obscure one must be nearer."""
    scores: dict[Entry, float] = {}
    for kind in kinds if allowed else ():
        for name, slips in _near(query, gazetteer.all_names(kind, query.isascii()), allowed):
            entry = gazetteer.entries_named(name, (kind,))[0]
            doubt = 0 if is_well_known(entry) else 1 if kind == "town" else 0.5
            if not doubt or len(query) > _LETTERS_A_SLIP * (slips + doubt):
                scores[entry] = min(slips + doubt, scores.get(entry, inf))
    best = min(scores.values(), default=0)
    close = (entry for entry, score in scores.items() if score <= best + 0.5)
    return sorted(close, key=lambda entry: (scores[entry], -_renown(entry)))[:_MOST_ENTRIES]


def _entries_within(query: str, kinds: tuple[Kind, ...]) -> list[Entry]:
    """The well-known place in a name such as `Northern Thailand`. `New Holland` is elsewhere."""
    words = _COMPASS.sub(r"\1 ", query).split()[:_MOST_WORDS]
    for length in range(len(words) - 1, 0, -1) if not _ELSEWHERE.search(query) else ():
        parts = (" ".join(words[at : at + length]) for at in range(len(words) - length + 1))
        named = (gazetteer.entries_named(part, kinds)[:1] for part in parts if len(part) > 3)
        entries = [entry for found in named for entry in found if is_well_known(entry)]
        if entries:
            return entries if len(entries) == 1 else []
    return []


def _near_airports(
    text: str, directory: Directory, flights_from: Mapping[str, int], is_last_resort: bool
) -> list[Airport]:
    """Those with flights or in the user's own list, by their codes, their cities or their names."""
    query, code = folded(text[:100]), text.strip().upper()
    names = dict(gazetteer.served_names()) if directory.uses_built_in else {}
    cities = {one.code: folded(one.place.city) for one in directory.own.values()}
    names |= {one.code: folded(one.place.name) for one in directory.own.values()}
    near_cities = {query, *dict(_near(query, cities.values(), _slips_allowed(query)))}
    may_be_a_code = len(code) <= 4 and (is_last_resort or text.strip().isupper())
    whole_words = re.compile(rf"\b{re.escape(query)}\b")

    def closeness(other: str) -> int:
        if query and cities.get(other) in near_cities:
            return 3
        if is_last_resort and len(query) > 3 and whole_words.search(names[other]):
            return 2
        return int((may_be_a_code or other in cities) and _one_slip_apart(code, other))

    def rank(other: str) -> tuple[object, ...]:
        is_small, is_jumbled = not gazetteer.is_large(other), sorted(other) == sorted(code)
        return -scores[other], -flights_from.get(other, 0), is_small, not is_jumbled, other

    scores = {other: score for other in names if (score := closeness(other))}
    return [*filter(None, map(directory.find, sorted(scores, key=rank)[:_MOST_MATCHES]))]


def _slips_allowed(query: str) -> int:
    return sum(len(query) >= length for length in _LENGTHS_FOR_SLIPS)


def _near(query: str, names: Iterable[str], allowed: int) -> Iterator[tuple[str, int]]:
    letters = set(query)
    for name in names:
        # These two tests spare nearly all the work.
        is_like = abs(len(name) - len(query)) <= allowed and len(letters ^ {*name}) <= 2 * allowed
        is_like = is_like and (name[:1] == query[:1] or name[-2:] == query[-2:])
        if is_like and (slips := _slips_between(query, name)) <= allowed:
            yield name, slips


def _slips_between(typed: str, name: str) -> int:
    """Letters that are wrong, missing, extra or swapped: the optimal string alignment distance."""
    rows = [list(range(len(name) + 1))]
    for at, letter in enumerate(typed):
        row = [at + 1]
        for to, other in enumerate(name):
            row.append(min(rows[at][to] + (letter != other), rows[at][to + 1] + 1, row[to] + 1))
            if at and to and (typed[at - 1], letter) == (other, name[to - 1]):
                row[-1] = min(row[-1], rows[at - 1][to - 1] + 1)
        rows.append(row)
    return rows[-1][-1]


def _renown(entry: Entry) -> float:
    renown = _RENOWN_OF_KIND.get(entry.kind, entry.renown)
    return renown * _TOWN_WEIGHT if entry.kind == "town" else renown


def _named_place(entry: Entry, interpreter: Interpreter) -> Choice:
    gateway, plain = entry.airports[0], interpreter.typed(entry.name)
    if isinstance(plain, Meaning) and plain.airports[0].code == gateway:
        spelling = entry.name  # Singapore is a country too, but that makes no difference.
    else:
        spelling = exact.text if (exact := _choice_of(entry, interpreter)) else ""
    if entry.kind == "country" or not entry.country:
        return Choice(entry.name, gateway if len(entry.airports) == 1 else "", spelling)
    if entry.kind == "city":
        return Choice(gateway, f"{entry.name}, {entry.country}", spelling)
    return Choice(entry.name, f"{entry.country}, {gateway}", spelling)


def _airport(airport: Airport) -> Choice:
    place, country = airport.place, gazetteer.country_name(country_of(airport.code))
    return Choice(airport.code, ", ".join(filter(None, (place.city or place.name, country))))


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
        return not is_typed_in_full, not name.startswith(start), -_renown(entry)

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
