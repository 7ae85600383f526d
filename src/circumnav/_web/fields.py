"""The page's fields, and the one beside which an error is shown."""

from collections.abc import Iterator
from contextlib import contextmanager

from circumnav._errors import InputError, message_of
from circumnav._messages import Message, Option, parts_of

# A field has the name of the option that it sets, so that a message can point to it.
LABELS = {
    "home": "Home",
    "via": "Stops",
    "flights": "Fares",
    "ticket": "Ticket",
    "route": "Route",
    "depart": "Days of leaving",
    "return_by": "Back by",
    "stay": "Nights at each stop",
    "max_days": "Most days",
    "direction": "Direction",
    "in_order": "Keep this order",
    "max_flights": "Most flights",
    "minimize": "Best by",
    "avoid": "Avoid",
    "airlines": "Airlines",
    "max_layover": "Longest layover",
    "connection": "Hours to change",
    "currency": "Currency",
    "rates": "Exchange rates",
    "per_km": "Estimate per km",
    "airports": "Own airports",
    "columns": "Columns",
    "where": "Keep only rows",
    "date_order": "Date order",
    "skip_unknown": "Skip unknown airports",
    "skip_bad": "Skip bad rows",
    "ignore_dates": "Ignore dates",
    "two_way": "Rows fly both ways",
    "by": "Compare",
    "top": "Orders to show",
    "keep": "Never leave out",
}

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

# How the messages begin that are about a field, though they name no option.
_FIELDS_BY_START = {"home: ": "home", "cannot choose airlines": "airlines"}


class FieldError(InputError):
    def __init__(self, field: str, message: str) -> None:
        super().__init__(message)
        self.field = field


@contextmanager
def blaming(field: str) -> Iterator[None]:
    """An error in this block is the field's, unless it begins with the name of another."""
    try:
        yield
    except FieldError:
        raise
    except InputError as error:
        raise _placed(message_of(error), field) from None


def _placed(message: str, usual_field: str) -> FieldError:
    first, *rest = [part for part in parts_of(message) if part]
    if not (isinstance(first, Option) and first.name in LABELS):
        fields = (field for start, field in _FIELDS_BY_START.items() if message.startswith(start))
        return FieldError(next(fields, usual_field), message)
    # Beside its field, `max_days: found 'x'` needs no name.
    if rest and isinstance(rest[0], str) and rest[0].startswith(": "):
        message = Message.of(rest[0].removeprefix(": "), *rest[1:])
    return FieldError(first.name, message)


def fare_field(origin: str, destination: str) -> str:
    """The name of the box in which a leg's fare is typed."""
    return f"fare:{origin}:{destination}"
