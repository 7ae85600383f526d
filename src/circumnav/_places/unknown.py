"""One message for all the places that are not known, with advice for the first few."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from circumnav._errors import InputError, listed, quoted
from circumnav._messages import option
from circumnav._places import gazetteer
from circumnav._places.gazetteer import KINDS, Kind
from circumnav._places.interpreter import CITIES, Interpreter
from circumnav._places.meaning import Meaning
from circumnav._places.namesakes import Ambiguity
from circumnav._tables.cells import Number

_MOST_ADVISED, _MOST_NAMED = 3, 30
_SURE_RENOWN = 200


class Unknown(NamedTuple):
    text: str
    ambiguity: Ambiguity | None = None
    where: str = ""  # In brief.


def unknown_places(
    unknowns: Sequence[Unknown],
    interpreter: Interpreter,
    flights_from: Mapping[str, int] = {},
    kinds: tuple[Kind, ...] = CITIES,
    last_resort: str = "",  # Ends the message if there is no other advice.
) -> str:
    """Suggestions are airports, favouring those with many flights, and places of these kinds."""
    parts, is_advised = [], False
    for number, (text, ambiguity, where) in enumerate(unknowns[:_MOST_ADVISED]):
        name = quoted(text.strip()) + (f" ({where})" if where and number else "")
        if ambiguity:
            parts.append(f"{name} could be {ambiguity}")
            is_advised = True
        else:
            advice = _advice(text, interpreter, flights_from, kinds)
            parts.append(f"unknown airport {name}" + (f"; {advice}" if advice else ""))
            is_advised = is_advised or advice is not None
    if rest := unknowns[_MOST_ADVISED:]:
        names = [quoted(one.text.strip()) + (one.where and f" ({one.where})") for one in rest]
        parts.append(f"nor are these known: {listed(names, _MOST_NAMED)}")
    return "; ".join(parts).replace("?;", "?") + ("" if is_advised else last_resort)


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
        last_resort = "; name a town nearby, or add places with " + option("airports")
        raise InputError(unknown_places(unknowns, interpreter, flights_from(), KINDS, last_resort))
    return meanings


def spreadsheet_damage(cell: str) -> str | None:
    if isinstance(cell, Number) or re.fullmatch(r"\s*\d+([.,]\d+)?[eE][+-]\d+\s*", cell):
        return (
            f"found the number {cell.strip()[:40]}, expected an airport code: a spreadsheet turns"
            " a code such as 1E2 into a number; format the column as text and type it again"
        )
    return None


def _advice(
    text: str, interpreter: Interpreter, flights_from: Mapping[str, int], kinds: tuple[Kind, ...]
) -> str | None:
    from circumnav._places.suggestions import near_matches

    if places := as_several(text, interpreter):
        return f"put commas between places, as in {','.join(places)}"
    near = near_matches(text, interpreter.directory, flights_from, kinds)
    return f"did you mean {', '.join(map(str, near))}?" if near else None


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
        return meaning.entry.kind != "town" and meaning.entry.renown >= _SURE_RENOWN
    airport = meaning.airports[0]
    if name.isupper():
        return gazetteer.is_served(airport.code) or not airport.real
    return name.islower() and gazetteer.is_large(airport.code)
