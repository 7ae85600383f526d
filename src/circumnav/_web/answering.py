"""The one function that the page talks to. `page/types.d.ts` describes its JSON."""

import json
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from circumnav._errors import InputError, listed, message_of, mismatch, quoted
from circumnav._messages import Option, parts_of
from circumnav._model.results import BY
from circumnav._model.trip import Trip
from circumnav._places.airport_index import AirportIndex
from circumnav._places.interpreter import Interpreter
from circumnav._places.suggestions import completions
from circumnav._web import results
from circumnav._web.downloads import download
from circumnav._web.fields import FieldError
from circumnav._web.questions import Form, Question, lacking, read_question
from circumnav._web.views.comparison import comparison_view, row_title
from circumnav._web.views.places import places_view
from circumnav._web.views.tables import tables_view, unread_tables_view
from circumnav._web.views.trip import checked_view, planned_view
from circumnav._web.views.wording import message_view

Reply = dict[str, Any]

_NO_MEMORY = "there is not enough memory for this; try fewer stops, or a smaller file"


def answer(text: str) -> str:
    """Take a question and return its reply, both as JSON.

    A reply is filled in step by step. So one with an error still has what was found before it,
    such as the columns of a file.
    """
    reply: Reply = {}
    question = None
    try:
        question = read_question(text)
        if question.ask not in _ANSWERS:
            raise mismatch("the question", quoted(question.ask), listed([*_ANSWERS], last="or"))
        if keys := lacking(question.form.uploads):
            reply["needs"] = keys
        else:
            _ANSWERS[question.ask](question, reply)
    except InputError as error:
        field = error.field if isinstance(error, FieldError) else ""
        message = message_view(message_of(error), bool(question and question.form.files))
        reply["error"] = {"field": field, "message": message}
    except MemoryError:
        results.forget_files()
        reply = {"error": {"field": "", "message": message_view(_NO_MEMORY)}}
    return json.dumps(reply)


def _complete(question: Question, reply: Reply) -> None:
    reply["completions"] = [
        one[:2] for one in completions(question.typed, _interpreter(question.form))
    ]


def _places(question: Question, reply: Reply) -> None:
    reply["places"] = places_view(question, _interpreter(question.form))


def _read(question: Question, reply: Reply) -> None:
    """Read the files, if there are any. Their airports can settle which place a name means."""
    form, interpreter = question.form, _interpreter(question.form)
    reply["tables"] = []
    if form.files:
        try:
            read = results.files_read(form)
        except InputError:
            reply["tables"] = unread_tables_view(form.files)
            raise
        contents = read.network._contents
        reply["tables"] = tables_view(contents.background.sources)
        reply["notes"] = [message_view(note) for note in read.notes]
        assert isinstance(contents.locator, AirportIndex)
        interpreter = contents.locator.interpreter()
    reply["places"] = places_view(question, interpreter)


def _plan(question: Question, reply: Reply) -> None:
    form = question.form
    try:
        _read(question, reply)
    except FieldError as error:
        raise FieldError(error.field, results.with_unknown_names(form, message_of(error))) from None
    _refuse_unclear_places(form, reply)
    chosen = question.comparing and question.comparing.by  # It stays on show, to be turned off.
    try:
        result = results.planned(form)
    except InputError as error:
        # That comparison has dates of its own, so it may work where a plan cannot.
        if chosen == "month" or _offers_months(error):
            reply["comparisons"] = ["month"]
        if chosen != "month":
            raise
        _best_month(question, reply)
        return
    reply["comparisons"] = [by for by in BY if by in result._comparisons or by == chosen]
    reply["notes"] = [message_view(note, bool(form.files)) for note in result.notes]
    reply["reason"] = result.reason and message_view(result.reason)
    if result._advice:
        reply["notes"].append(message_view(result._advice))
    trip, title = result.trip, ""
    try:
        if question.comparing:
            trip, title = _compare(question, reply) or (trip, title)
    finally:  # The trip is shown even if it cannot be compared.
        _show(trip, question, reply, lambda one: planned_view(one, question.width, title))


def _offers_months(error: InputError) -> bool:
    """As a request that follows the seasons does, if it has no date."""
    advised = (part for part in parts_of(message_of(error)) if isinstance(part, Option))
    return any((part.name, part.value) == ("by", "month") for part in advised)


def _best_month(question: Question, reply: Reply) -> None:
    """With no trip of its own, a request shows that of the chosen row, or of the best."""
    assert question.comparing is not None
    comparison = results.compared(question.form, question.comparing)
    reply["notes"], reply["reason"] = [], comparison.reason and message_view(comparison.reason)
    row = comparison._best if question.row is None else question.row
    trip, title = _compare(replace(question, row=row), reply) or (None, "")
    _show(trip, question, reply, lambda one: planned_view(one, question.width, title))


def _compare(question: Question, reply: Reply) -> tuple[Trip[str], str] | None:
    """Returns the trip of the chosen row, and its title."""
    assert question.comparing is not None
    comparison = results.compared(question.form, question.comparing)
    views = (message_view(note, bool(question.form.files)) for note in comparison.notes)
    reply["notes"] += [view for view in views if view not in reply["notes"]]
    reply["comparison"] = comparison_view(comparison)
    row = question.row
    if row is None or not 0 <= row < len(comparison) or not (trip := comparison[row].trip):
        return None
    reply["row"] = row
    return trip, row_title(comparison, row)


def _check(question: Question, reply: Reply) -> None:
    checked, notes = results.checked(question.form)
    reply["notes"] = [message_view(note) for note in notes]
    _show(checked, question, reply, lambda trip: checked_view(trip, question.width))


def _show(
    trip: Trip[str] | None, question: Question, reply: Reply, view: Callable[[Trip[str]], Reply]
) -> None:
    if trip and question.download:
        reply["download"] = download(trip, question.download)
    elif trip:
        reply["trip"] = view(trip)


def _refuse_unclear_places(form: Form, reply: Reply) -> None:
    if not form["home"]:
        raise FieldError("home", "type the city or the airport where the trip starts and ends")
    for field, places in reply["places"].items():
        for place in places:
            if place["choices"]:
                fault = f"choose which place you mean by “{place['name']}”"
                raise FieldError(field, fault + results.correction_for(form))
            if place["choices"] is not None:
                advice = "try a town nearby, or an airport's code"
                raise FieldError(field, f"we do not know “{place['name']}”; {advice}")


def _interpreter(form: Form) -> Interpreter:
    return Interpreter(results.directory_with(form.airports))


_ANSWERS = {"plan": _plan, "check": _check, "read": _read, "places": _places, "complete": _complete}
