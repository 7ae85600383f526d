"""Ask the API what a form asks. The last results are kept, for a download or another row."""

from functools import lru_cache
from typing import Any, NamedTuple

from circumnav._api.comparing import compare_trips
from circumnav._api.notes import gathered_notes
from circumnav._api.reading import check_itinerary
from circumnav._api.searching import planner
from circumnav._errors import note
from circumnav._model.comparison import Comparison
from circumnav._model.network import Network
from circumnav._model.trip import Trip
from circumnav._places.wish_list import places_in
from circumnav._web import networks
from circumnav._web.fields import FieldError, blaming
from circumnav._web.options import search_options, whole_number
from circumnav._web.questions import Comparing, Form


class Result(NamedTuple):
    trip: Trip[str] | None
    reason: str  # If there is no trip.
    notes: list[str]


class Compared(NamedTuple):
    comparison: Comparison[str]
    notes: list[str]


@lru_cache(maxsize=4)
def planned(form: Form) -> Result:
    with gathered_notes() as notes, blaming("via"):
        network, options = _network_and_options(form)
        search = planner(network, form["home"], ticket=form["ticket"] or None, **options)
        trip = search.trip()
        reason = "" if trip else search.reason()
    return Result(trip, reason, notes)


@lru_cache(maxsize=4)
def compared(form: Form, comparing: Comparing) -> Compared:
    with gathered_notes() as notes, blaming("by"):
        network, options = _network_and_options(form)
        options["by"] = comparing.by
        if comparing.by == "order":
            options["top"] = whole_number(comparing.top)
        elif comparing.by != "day":
            options["keep"] = places_in(comparing.keep, networks.directory_with(form.airports))
        comparison = compare_trips(network, form["home"], **options)
    return Compared(comparison, notes)


def comparisons_of(form: Form) -> list[str]:
    """The kinds of comparison that make sense for a form."""
    if form["ticket"]:
        return []
    is_dated = form.files and networks.files_read(form).network._contents.schedule
    kinds = ["day"] if is_dated else []
    if form["via"]:
        kinds += ["stop", "count"] if form["in_order"] else ["order", "stop", "count"]
    return kinds


def checked(form: Form) -> Result:
    if not form["route"]:
        raise FieldError("route", "type or paste a route, such as LHR-SIN-SYD-LAX-LHR")
    networks.directory_with(form.airports)  # So that a fault in that file is shown beside it.
    ticket: Any = form["ticket"] or None
    with gathered_notes() as notes, blaming("route"):
        airports = networks.opened_airports(form)
        trip = check_itinerary(form["route"], airports=airports, ticket=ticket)
    return Result(trip, "", notes)


def _network_and_options(form: Form) -> tuple[Network[str], dict[str, Any]]:
    options = search_options(form, networks.directory_with(form.airports))
    if form.fares and not networks.takes_typed_fares(form):
        unless = "there is no file and no ticket, and the best trip is the cheapest"
        note(f"the fares that you typed are kept, but they count only when {unless}")
    if form.files:
        read = networks.files_read(form)
        for message in read.notes:
            note(message)
        return read.network, options
    return networks.network_without_files(form, options["via"], options["avoid"]), options
