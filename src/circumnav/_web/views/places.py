"""How each typed place was read, or what could be meant instead."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from circumnav._errors import InputError, printable
from circumnav._messages import gathered_notes
from circumnav._places.airport_index import points_of
from circumnav._places.gazetteer import KINDS
from circumnav._places.interpreter import Interpreter
from circumnav._places.meaning import Meaning
from circumnav._places.namesakes import Ambiguity, Choice
from circumnav._places.suggestions import near_matches
from circumnav._places.unknown import as_several
from circumnav._places.wish_list import pattern_of, places_in
from circumnav._request.stops import ListedStop, listed_stop
from circumnav._web.questions import Question

_FIELDS = ("home", "via", "avoid")
_MOST_PLACES, _MOST_ADVISED, _MOST_CHOICES, _MOST_AIRPORTS = 200, 3, 6, 3

PlaceView = dict[str, Any]


def places_view(question: Question, interpreter: Interpreter) -> dict[str, list[PlaceView]]:
    """By field. The search itself gives the notes, and the errors that are not about a name."""
    with gathered_notes():
        return {field: [*_places(field, question, interpreter)] for field in _FIELDS}


def _places(field: str, question: Question, interpreter: Interpreter) -> Iterator[PlaceView]:
    text, end, doubts = question.form[field], 0, 0
    for point, beside in _points(text, field != "home", interpreter)[:_MOST_PLACES]:
        start, end = _span_of(point, text, after=end)
        meaning = interpreter.typed(point)
        if isinstance(meaning, Meaning):
            is_narrowed = not question.has_files and field != "avoid"
            name, about = _read_as(meaning.without_a_table() if is_narrowed else meaning)
            about = " · ".join(filter(None, (about, beside)))
            yield {"name": printable(name), "about": printable(about), "choices": None}
            continue
        doubts += 1
        choices = _choices(point, meaning, interpreter) if doubts <= _MOST_ADVISED else []
        yield {
            "name": printable(point),
            "about": "Which one?" if meaning else "Did you mean" if choices else "Not found",
            "choices": [
                # The last is all that the field holds once the choice is made.
                (one.text, one.about, text[:start] + (one.spelling or one.text) + text[end:])
                for one in choices[:_MOST_CHOICES]
            ],
        }


def _span_of(point: str, text: str, after: int) -> tuple[int, int]:
    """Where a place stands in its field."""
    found = re.compile(pattern_of(point)).search(text, after)
    return found.span() if found else (after, after)


def _points(text: str, is_list: bool, interpreter: Interpreter) -> list[tuple[str, str]]:
    """Each place that is named, and a few words on its stay, its pins or how it is reached."""
    directory, points = interpreter.directory, []
    for place in places_in(text, directory) if is_list else filter(None, [text]):
        try:
            stop = listed_stop(place, directory.has_name) if is_list else ListedStop(place, place)
            first, *others = map(str.strip, points_of(stop.place, directory))
        except InputError:
            continue
        points += [(first, ""), *((other, "overland") for other in others)]
        last, how = points.pop()
        words = how, stop.stay and stop.stay.as_nights(), *map(str, stop.pins)
        points.append((last, " · ".join(filter(None, words))))
    return points


def _read_as(meaning: Meaning) -> tuple[str, str]:
    """A place's name, and where it is."""
    codes = ", ".join(meaning.codes[:_MOST_AIRPORTS])
    if len(meaning.codes) > _MOST_AIRPORTS:
        codes += "…"
    if meaning.entry is None:
        return codes, meaning.airports[0].place.name
    country = "" if meaning.is_country else meaning.entry.country
    return meaning.entry.name, " · ".join(filter(None, (country, codes)))


def _choices(text: str, doubt: Ambiguity | None, interpreter: Interpreter) -> Sequence[Choice]:
    if doubt:
        return doubt.choices
    if several := as_several(text, interpreter):
        return [Choice(", ".join(several))]
    return near_matches(text, interpreter, {}, KINDS)
