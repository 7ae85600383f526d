"""One message for all the places that are not known, with advice for each."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from circumnav._errors import InputError, listed, quoted
from circumnav._faults import together
from circumnav._messages import cure, option
from circumnav._places import gazetteer
from circumnav._places.gazetteer import KINDS, Kind
from circumnav._places.interpreter import CITIES, Interpreter
from circumnav._places.meaning import Meaning
from circumnav._places.namesakes import Ambiguity
from circumnav._tables.cells import Number

_MOST_CELLS_ADVISED, _MOST_NAMED = 3, 30
_SURE_RENOWN = 200


class Unknown(NamedTuple):
    text: str
    ambiguity: Ambiguity | None = None
    where: str = ""  # In brief.


def unknown_cells(unknowns: Sequence[Unknown], interpreter: Interpreter) -> str:
    """Of a table, in which only airports and cities may stand."""
    parts = []
    for number, (text, ambiguity, where) in enumerate(unknowns[:_MOST_CELLS_ADVISED]):
        name = quoted(text.strip()) + (f" ({where})" if where and number else "")
        parts.append(_advised(name, text, ambiguity, interpreter, {}, CITIES) or _unknown(name))
    if rest := unknowns[_MOST_CELLS_ADVISED:]:
        names = [quoted(one.text.strip()) + (one.where and f" ({one.where})") for one in rest]
        parts.append(f"nor are these known: {listed(names, _MOST_NAMED)}")
    return "; ".join(parts).replace("?;", "?")


def meanings_of(
    texts: Sequence[object],
    interpreter: Interpreter,
    settled: Mapping[str, Meaning] = {},
    flights_from: Callable[[], Mapping[str, int]] = dict,
) -> dict[str, Meaning]:
    """Of typed places, or one error for all that have none."""
    meanings, unknowns = {}, []
    for text in texts:
        if not isinstance(text, str) or not text.strip():
            raise InputError(f"found {quoted(text)}, expected an airport code or a city")
    for text in dict.fromkeys(map(str, texts)):
        meaning = settled.get(text) or interpreter.typed(text)
        if isinstance(meaning, Meaning):
            meanings[text] = meaning
        else:
            unknowns.append(Unknown(text, meaning))
    if unknowns:
        raise InputError(together(_faults(unknowns, interpreter, flights_from())))
    return meanings


def spreadsheet_damage(cell: str) -> str | None:
    if isinstance(cell, Number) or re.fullmatch(r"\s*\d+([.,]\d+)?[eE][+-]\d+\s*", cell):
        return (
            f"found the number {cell.strip()[:40]}, expected an airport code: a spreadsheet turns"
            " a code such as 1E2 into a number; format the column as text and type it again"
        )
    return None


def _faults(
    unknowns: Sequence[Unknown], interpreter: Interpreter, flights_from: Mapping[str, int]
) -> list[str]:
    """One for each name that has a likely meaning, and then one for all the rest."""
    faults, hopeless = [], []
    for number, (text, ambiguity, _) in enumerate(unknowns):
        name = quoted(text.strip())
        if number < _MOST_NAMED and (
            fault := _advised(name, text, ambiguity, interpreter, flights_from, KINDS)
        ):
            faults.append(fault)
        else:
            hopeless.append(name)
    if hopeless:
        others = (
            f"; nor are these known: {listed(hopeless[1:], _MOST_NAMED)}" if hopeless[1:] else ""
        )
        advice = "; name a town nearby, or add places with " + option("airports")
        faults.append(_unknown(hopeless[0]) + others + advice)
    return faults


def _unknown(name: str) -> str:
    return f"unknown airport {name}"


def _advised(
    name: str,
    text: str,
    ambiguity: Ambiguity | None,
    interpreter: Interpreter,
    flights_from: Mapping[str, int],
    kinds: tuple[Kind, ...],
) -> str | None:
    """Suggestions are airports, favouring those with many flights, and places of these kinds."""
    from circumnav._places.suggestions import misspelt_country, near_matches

    if ambiguity:
        countries = misspelt_country(text) if "country" in kinds else []
        ambiguity = Ambiguity((*countries, *ambiguity.choices))
        return f"{name} could be {ambiguity}" + cure({text.strip(): [ambiguity.choices[0].text]})
    if places := as_several(text, interpreter):
        advice = f"put commas between places, as in {','.join(places)}"
        return f"{_unknown(name)}; {advice}" + cure({text.strip(): places})
    near = near_matches(text, interpreter, flights_from, kinds)
    if not near:
        return None
    advice = f"did you mean {', '.join(map(str, near))}?"
    return f"{_unknown(name)}; {advice}" + cure({text.strip(): [near[0].spelling or near[0].text]})


def as_several(text: str, interpreter: Interpreter) -> list[str]:
    """The places that a text's words name one after another, if they all do."""
    places, words = [], re.findall(r"[^\s,;/-]+", text[:200])
    while words:
        names = (" ".join(words[:count]) for count in range(min(len(words), 4), 0, -1))
        name = next((name for name in names if _is_surely_a_place(name, interpreter)), None)
        if name is None:
            return []
        places.append(name)
        words = words[name.count(" ") + 1 :]
    return places if len(places) > 1 else []


def _is_surely_a_place(name: str, interpreter: Interpreter) -> bool:
    """Whether to advise a word as a stop. Nearly any is a code somewhere: BAY is in Romania."""
    meaning = interpreter.typed(name)
    if not isinstance(meaning, Meaning):
        return False
    if meaning.entry:
        is_known = meaning.entry.kind != "town" and meaning.entry.renown >= _SURE_RENOWN
        return is_known and bool(gazetteer.entries_named(name) or name.isupper())
    airport = meaning.airports[0]
    if name.isupper():
        return gazetteer.is_served(airport.code) or not airport.real
    return name.islower() and gazetteer.is_large(airport.code)
