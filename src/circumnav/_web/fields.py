"""The page's fields, and the one beside which an error is shown."""

from collections.abc import Iterator
from contextlib import contextmanager

from circumnav._errors import InputError, message_of
from circumnav._messages import GivenFare, Message, Option, parts_of
from circumnav._request.options import OPTIONS

# A field has the name of the option that it sets, so that a message can point to it.
LABELS = {"home": "Home", "route": "Route"} | {
    name: one.label for name, one in OPTIONS.items() if one.label
}
# The page shows these fields only while there is a file of fares.
ONLY_WITH_FILES = {name for name in OPTIONS if OPTIONS[name].group == "reading"} - {"airports"}

# The columns that a person can choose, by their roles.
ROLE_LABELS = {
    "from": "From",
    "to": "To",
    "fare": "Fare",
    "date": "Date",
    "currency": "Currency",
    "airline": "Airline",
    "time": "Time",
    "arrival": "Arrival",
    "arrival-time": "Arrival time",
    "duration": "Duration",
    "via": "Connections",
    "route": "From and to",
    "direction": "East or west",
}


class FieldError(InputError):
    def __init__(self, field: str, message: str) -> None:
        super().__init__(message)
        self.field = field


@contextmanager
def blaming(field: str) -> Iterator[None]:
    """An error in this block is the field's, unless it begins by naming another."""
    try:
        yield
    except FieldError:
        raise
    except InputError as error:
        raise _placed(message_of(error), field) from None


def _placed(message: str, usual_field: str) -> FieldError:
    first, *rest = [part for part in parts_of(message) if part]
    if isinstance(first, GivenFare):
        return FieldError(fare_field(*first.ends), message)
    if not (isinstance(first, Option) and first.name in LABELS):
        return FieldError(usual_field, message)
    # Beside its field, `max_days: found 'x'` needs no name.
    if rest and isinstance(rest[0], str) and rest[0].startswith(": "):
        message = Message.of(rest[0].removeprefix(": "), *rest[1:])
    return FieldError(first.name, message)


def fare_field(origin: str, destination: str) -> str:
    """The name of the box in which a leg's fare is typed."""
    return f"fare:{origin}:{destination}"
