"""Part a typed list of places at its commas, though a comma may be inside one: `Sydney, CA`."""

import re
from collections.abc import Sequence
from itertools import pairwise

from circumnav._errors import note, quoted
from circumnav._places import gazetteer
from circumnav._places.directory import Directory
from circumnav._places.gazetteer import Entry
from circumnav._places.interpreter import Interpreter
from circumnav._places.meaning import Meaning
from circumnav._places.namesakes import is_well_known, namesakes

_SIZEABLE_TOWN = 20  # The renown of 100,000 people.
_AFTER_A_NAME = re.compile(r"[:@]|\( *[0-9]")  # A stay or a pin begins so.


def places_in(text: str, directory: Directory) -> list[str]:
    """A semicolon, a new line or an East Asian comma always parts two places."""
    lists = [text] if directory.find(text) else re.split("[;\n、，]", text)
    return [place for one in lists for place in _between_commas(one, directory)]


def pattern_of(place: str) -> str:
    """Finds a place in the list that it came from, whatever spaces were typed around its commas."""
    return r"[\s,]+".join(re.escape(piece.strip()) for piece in place.split(","))


def _between_commas(text: str, directory: Directory) -> list[str]:
    pieces = [piece for piece in text.split(",") if piece.strip()]
    is_evenly_spaced = len(pieces) > 2 and all(piece[0].isspace() for piece in pieces[1:])
    interpreter = Interpreter(directory)
    places: list[str] = []
    for piece in pieces:
        name, area = _beside_a_comma(places[-1] if places else "", piece)
        if _is_one_place(name, area, is_evenly_spaced, interpreter):
            places[-1] += f", {piece.strip()}"
        else:
            places.append(piece.strip())
    return places


def lists_of(places: Sequence[str]) -> list[str]:
    """The reverse of `places_in`. A new list starts where two places might be read as one."""
    interpreter, lists = Interpreter(Directory()), list(places[:1])
    for before, place in pairwise(places):
        if qualified(*_beside_a_comma(before, place.partition(",")[0]), interpreter):
            lists.append(place)
        else:
            lists[-1] += f",{place}"
    return lists


def qualified(name: str, area: str, interpreter: Interpreter) -> Entry | None:
    """The place of that name in that area, unless the area is rather an airport or a city."""
    code = interpreter.directory.find(name)
    if not name or _AFTER_A_NAME.search(name) or (code and (name.isupper() or not code.real)):
        return None
    inside = [entry for entry in namesakes(f"{name}, {area}") if entry.is_in(area)]
    if not inside or inside[0].kind == "country":
        return None
    alone = interpreter.typed(area)
    is_a_stop = isinstance(alone, Meaning) and (alone.entry is None or alone.city is not None)
    return None if is_a_stop else inside[0]


def _beside_a_comma(before: str, after: str) -> tuple[str, str]:
    """What could be a name and its area. A stay, pins or a stretch overland may follow."""
    return before.rpartition("//")[2], _AFTER_A_NAME.split(after)[0].partition("//")[0]


def _is_one_place(name: str, area: str, is_evenly_spaced: bool, interpreter: Interpreter) -> bool:
    """Whether the two sides of a comma are one place, with a note where that is in doubt.

    `Sydney, Canada` and `Tokyo, Japan` are one. With no space, each is two.
    """
    namesake = qualified(name, area, interpreter)
    if namesake is None:
        return False
    alone = next(iter(namesakes(name)), namesake)
    is_spaced, is_a_town = area[0].isspace(), namesake.kind == "town"
    if alone.is_in(area) and not is_spaced and _are_both_stops(name, area, interpreter):
        return False
    if not _could_be_two(alone, namesake, area, interpreter):
        return True
    if is_a_town and alone.kind == "country":
        return False  # `Peru, USA` is not in Indiana.
    if is_a_town and not is_spaced and namesake.renown < _SIZEABLE_TOWN:
        return False  # `Paris,USA` needs no note about Texas.

    # In `Tokyo, Bali, India` the spaces say nothing, and nobody means the town of Bali in Bengal.
    is_one = is_spaced and not (is_evenly_spaced and is_a_town)
    name, area = name.strip(), area.strip()
    if is_one:
        advice = f"for {alone.name} in {alone.country} and then {area}, write {name},{area}"
        note(f"read {quoted(f'{name}, {area}')} as one place; {advice}")
    else:
        advice = f"for the {namesake.name} in {area}, write {quoted(f'{name} ({area})')}"
        note(f"read {quoted(name)} and {quoted(area)} as two places; {advice}")
    return is_one


def _are_both_stops(name: str, area: str, interpreter: Interpreter) -> bool:
    """Whether each would be understood alone, as `Portland` and `NSW` would not."""
    return all(isinstance(interpreter.typed(text), Meaning) for text in (name, area))


def _could_be_two(alone: Entry, namesake: Entry, area: str, interpreter: Interpreter) -> bool:
    """Whether the area could be a stop itself, after a place elsewhere that has the same name."""
    areas = gazetteer.entries_named(area, ("country", "destination", "island"))
    if alone.is_in(area) or not areas:
        return False
    if namesake.kind == "city" and areas[0].kind != "country":
        return False  # As in `London,Ontario`.
    is_clear = isinstance(interpreter.by_name(alone.name), Meaning)
    return is_clear or (is_well_known(alone) and namesake.kind == "town")
