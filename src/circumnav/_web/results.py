"""Ask the API what a form asks. The last results are kept, for a download or another row."""

from dataclasses import replace
from functools import lru_cache
from typing import Any

from circumnav._api.planning import compare, plan
from circumnav._api.reading import check_itinerary
from circumnav._messages import gathered_notes
from circumnav._model.results import Comparison, Result
from circumnav._model.trip import Trip
from circumnav._request.options import arguments_from
from circumnav._web import networks
from circumnav._web.fields import FieldError, blaming
from circumnav._web.questions import Comparing, Form

_FARES_SET_ASIDE = (
    "the fares that you typed are kept, but they count only when there is no file and no ticket,"
    " and the best trip is the cheapest"
)


@lru_cache(maxsize=4)
def planned(form: Form) -> Result[str]:
    with blaming("via"):
        result = plan(form["home"], **networks.arguments_of(form))
    notes = [_FARES_SET_ASIDE] if form.fares and not networks.takes_fares(form) else []
    notes += networks.files_read(form).notes if form.files else []
    return replace(result, notes=(*notes, *result.notes))


@lru_cache(maxsize=4)
def compared(form: Form, comparing: Comparing) -> Comparison[str]:
    # Each comparison shows only its own field.
    by, top, keep = comparing
    own = {"order": {"top": top}, "stop": {"keep": keep}, "count": {"keep": keep}}
    shown = {"by": by, **own.get(by, {})}
    with blaming("by"):
        arguments = arguments_from({name: [text] for name, text in shown.items() if text})
        return compare(form["home"], **arguments, **networks.arguments_of(form))


def checked(form: Form) -> tuple[Trip[str], list[str]]:
    """The trip, and its notes."""
    if not form["route"]:
        raise FieldError("route", "type or paste a route, such as LHR-SIN-SYD-LAX-LHR")
    networks.directory_with(form.airports)  # So that a fault in that file is shown beside it.
    ticket: Any = form["ticket"] or None
    with gathered_notes() as notes, blaming("route"):
        airports = networks.opened_airports(form)
        trip = check_itinerary(form["route"], airports=airports, ticket=ticket)
    return trip, notes
