"""The network that a form describes: its files, or its typed fares, or straight lines."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from circumnav._api.estimating import estimated_flights
from circumnav._api.notes import gathered_notes
from circumnav._api.reading import direct_flights, directory_of, read_flights
from circumnav._errors import InputError, message_of
from circumnav._messages import option
from circumnav._model.network import Network
from circumnav._places.directory import Directory
from circumnav._web.fields import FieldError, blaming
from circumnav._web.options import days_of_leaving, money_options, table_options
from circumnav._web.questions import Form
from circumnav._web.typed_fares import field_at_fault
from circumnav._web.uploads import Upload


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


def files_read(form: Form) -> Read:
    """The files are read only if they, or the way to read them, have changed."""
    with blaming("flights"):
        options, depart = table_options(form), days_of_leaving(form)
        asked = (form.files, form.airports, options)
        if not (_last_read and _last_read[0].serves(asked, depart)):
            _last_read.clear()
            with gathered_notes() as notes:
                files = [file.opened() for file in form.files]
                network = read_flights(
                    files, airports=opened_airports(form), depart=depart, **options
                )
            _last_read.append(Read(asked, depart, network, notes))
    return _last_read[0]


def forget_files() -> None:
    _last_read.clear()


def takes_typed_fares(form: Form) -> bool:
    return not (form.files or form["ticket"]) and form["minimize"] in ("", "fare")


def network_without_files(form: Form, stops: Sequence[str], avoid: Sequence[str]) -> Network[str]:
    if form["airlines"]:
        advice = "choose a file that names airlines in " + option("flights") + ", or clear this"
        raise FieldError("airlines", "straight lines have no airline; " + advice)
    places, airports = [form["home"], *stops], opened_airports(form)
    if not takes_typed_fares(form):
        minimize: Any = form["minimize"] or None
        return direct_flights(places, airports=airports, minimize=minimize, avoid=avoid)
    fares = {(fare.origin, fare.destination): fare.text for fare in form.fares}
    per_km = form["per_km"] or None
    try:
        return estimated_flights(
            places, fares, per_km=per_km, airports=airports, avoid=avoid, **money_options(form)
        )
    except InputError as error:
        if field := field_at_fault(message_of(error), form.fares):
            raise FieldError(field, message_of(error)) from None
        raise


def opened_airports(form: Form) -> Any:
    return form.airports.opened() if form.airports else None


@lru_cache(maxsize=1)
def directory_with(airports: Upload | None) -> Directory:
    """For finding places as they are typed. The search gives any notes on the file."""
    with blaming("airports"), gathered_notes():
        return directory_of(airports.opened() if airports else None)
