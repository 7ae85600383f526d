"""Ask the API what a form asks.

Its files are read once, and then stand in as a network. The last results are kept too, for a
download or another row.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

from circumnav._api.planning import compare, plan
from circumnav._api.reading import check_itinerary, read_flights, unknown_names
from circumnav._errors import InputError, listed, message_of
from circumnav._faults import correction_in, merged
from circumnav._messages import Message, gathered_notes, option
from circumnav._model.network import Network
from circumnav._model.results import Comparison, Result
from circumnav._model.trip import Trip
from circumnav._places.directory import Directory
from circumnav._request.options import OPTIONS, READING, arguments_from, request_of
from circumnav._web.fields import LABELS, ONLY_WITH_FILES, FieldError, blaming
from circumnav._web.questions import Comparing, Form, Upload

_FILE_FIELDS = ("flights", "airports")  # No text in a question may name a file.
_OF_TYPED_FARES = ("per_km", "currency", "rates")


class Read(NamedTuple):
    """Files that have been read, and all that the reading depended on."""

    asked: tuple[Any, ...]
    depart: str | None
    network: Network[str]
    notes: list[str]

    def serves(self, asked: tuple[Any, ...], depart: str | None) -> bool:
        """The days of leaving matter only where they give a table's dates their year."""
        sources = self.network._contents.background.sources
        has_years = not any(source.lacks_years for source in sources)
        return asked == self.asked and (has_years or depart == self.depart)


_last_read: list[Read] = []  # At most one, since a network can take hundreds of megabytes.


def arguments_of(form: Form) -> dict[str, Any]:
    """The keywords of `plan`."""
    texts = _texts(form)
    unused = {*_set_aside(form), *(READING if form.files else ONLY_WITH_FILES)}
    arguments = arguments_from({name: one for name, one in texts.items() if name not in unused})
    if form.files:
        return arguments | {"flights": files_read(form).network}
    if takes_fares(form):
        arguments["fares"] = {(fare.origin, fare.destination): fare.text for fare in form.fares}
    return arguments | {"airports": opened_airports(form)}


def _set_aside(form: Form) -> list[str]:
    """The fields that only typed fares would use, while those fares do not count."""
    if takes_fares(form):
        return []
    used_by_files = READING if form.files else ()
    return [name for name in _OF_TYPED_FARES if form[name] and name not in used_by_files]


def files_read(form: Form) -> Read:
    """The files are read only if they, or the way to read them, have changed."""
    with blaming("flights"):
        texts = _texts(form)
        options = arguments_from({name: texts.get(name, ()) for name in (*READING, "depart")})
        asked, depart = (form.files, form.airports, options), options.pop("depart", None)
        if not (_last_read and _last_read[0].serves(asked, depart)):
            _last_read.clear()
            with gathered_notes() as notes:
                files = [file.opened() for file in form.files]
                network = read_flights(
                    files, airports=opened_airports(form), depart=depart, **options
                )
            _last_read.append(Read(asked, depart, network, notes))
    return _last_read[0]


def _texts(form: Form) -> dict[str, Sequence[str]]:
    """For each option, what the command line would have after its flag."""
    named = (name for name in OPTIONS if name in LABELS and name not in _FILE_FIELDS)
    texts: dict[str, Sequence[str]] = {name: [form[name]] for name in named if form[name]}
    if form["depart"] or form["depart_until"]:
        texts["depart"] = [f"{form['depart']}..{form['depart_until']}"]
    texts["where"] = [one.strip() for one in form["where"].split(";") if one.strip()]
    texts["columns"] = [f"{role}={header}" for role, header in form.columns]
    return texts


def forget_files() -> None:
    _last_read.clear()


def takes_fares(form: Form) -> bool:
    return not (form.files or form["ticket"]) and form["minimize"] in ("", "fare")


def opened_airports(form: Form) -> Any:
    return form.airports.opened() if form.airports else None


@lru_cache(maxsize=1)
def directory_with(airports: Upload | None) -> Directory:
    """For finding places as they are typed. The search gives any notes on the file."""
    with blaming("airports"), gathered_notes():
        return request_of(None, {"airports": airports and airports.opened()}).airports


@lru_cache(maxsize=4)
def planned(form: Form) -> Result[str]:
    with blaming("via"):
        result = plan(form["home"], **arguments_of(form))
    notes = list(files_read(form).notes) if form.files else []
    waiting = [option(name) for name in _set_aside(form)]
    if waiting or (form.fares and not takes_fares(form)):
        unless = "there is no file and no ticket, and the best trip is the cheapest"
        kept = listed(["typed fares", *waiting]) + " are kept, but they count only when "
        notes.insert(0, kept + unless)
    return replace(result, notes=(*notes, *result.notes))


def correction_for(form: Form) -> str:
    """The end of a message about a name that is not clear. It is empty if none was found."""
    try:
        planned(form)
    except InputError as error:
        return Message.of(correction_in(message_of(error)) or "")
    return ""


def with_unknown_names(form: Form, message: str) -> str:
    """A message about the files, and with it one about any names that no file could settle."""
    texts = _texts(form)
    with suppress(InputError), gathered_notes():
        lists = arguments_from({name: texts.get(name, ()) for name in ("via", "avoid")})
        options = {**lists, "airports": opened_airports(form)}
        if form["home"] and (more := unknown_names(form["home"], options)):
            return merged([message, more])
    return message


@lru_cache(maxsize=4)
def compared(form: Form, comparing: Comparing) -> Comparison[str]:
    # Each comparison shows only its own field.
    by, top, keep = comparing
    own = {"order": {"top": top}, "stop": {"keep": keep}, "count": {"keep": keep}}
    shown = {"by": by, **own.get(by, {})}
    with blaming("by"):
        arguments = arguments_from({name: [text] for name, text in shown.items() if text})
        return compare(form["home"], **arguments, **arguments_of(form))


def checked(form: Form) -> tuple[Trip[str], list[str]]:
    """The trip, and its notes."""
    if not form["route"]:
        raise FieldError("route", "type or paste a route, such as LHR-SIN-SYD-LAX-LHR")
    directory_with(form.airports)  # So that a fault in that file is shown beside it.
    ticket: Any = form["ticket"] or None
    with gathered_notes() as notes, blaming("route"):
        airports = opened_airports(form)
        trip = check_itinerary(form["route"], airports=airports, ticket=ticket)
    return trip, notes
