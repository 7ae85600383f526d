"""The places whose names begin with what a traveller has typed so far."""

from collections.abc import Iterator
from itertools import islice

from circumnav._places import gazetteer
from circumnav._places.gazetteer import Entry
from circumnav._places.interpreter import Interpreter
from circumnav._places.meaning import Meaning
from circumnav._places.names import folded
from circumnav._places.namesakes import Choice, is_well_known

_MOST, _FEWEST_LETTERS = 7, 2
# The gazetteer puts these kinds above every city. Here they rank among the cities instead, so that
# `to` offers Tokyo before Togo.
_RENOWN_OF_KIND = {"country": 6000, "island": 1500, "destination": 1000}
_TOWN_WEIGHT = 0.1  # Many a large town is a suburb.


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
    choices = [*islice(places, _MOST)]
    if airport := _airport_with_code(typed.strip(), interpreter):
        # In capitals it is surely meant as a code. Otherwise the airport comes last.
        choices = [airport, *choices] if typed.isupper() else [*choices[: _MOST - 1], airport]
    is_finished = choices and folded(choices[0].text.partition(" (")[0]) == start
    return [] if is_finished else [*dict.fromkeys(choices)][:_MOST]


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
