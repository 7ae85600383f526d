"""What a trip with estimated fares says of them, and where to look the real ones up."""

from collections.abc import Iterator
from decimal import Context, Decimal
from typing import Any

from circumnav._errors import counted
from circumnav._messages import option
from circumnav._model.trip import Estimates, Leg, Trip
from circumnav._writers.summary import money_text

_SEARCH = "https://www.google.com/travel/flights?q="
_LOOKING_FURTHER = Decimal("0.75")  # Of the rate.


def search_link(leg: Leg[Any]) -> str:
    """A one-way search for a leg, on its date if it has one. The link is only ever written."""
    from urllib.parse import quote

    day = f" on {leg.depart:%Y-%m-%d}" if leg.depart else ""
    words = f"One way flights from {leg.origin} to {leg.destination}{day}"
    return _SEARCH + quote(words, safe="", errors="replace")


def about_estimates(trip: Trip[Any], estimates: Estimates) -> Iterator[str]:
    """Sentences that say how much of the result is exact."""
    if estimates.per_km is None:
        yield "No fare is known yet, so this trip is the shortest. Its legs are the first to price."
        return
    rate = f"{money_text(f'{estimates.per_km:f}', trip.currency)} per km"
    if estimates.known_fares:
        rate += f", the lower quartile of the {counted(estimates.known_fares, 'known fare')}"
    if trip.to_price:
        yield f"~ marks an estimate at {rate}."
        yield "This trip is the best for the numbers shown, and may change as its legs are priced."
        return
    any_day = " A fare is taken to hold on any day, so check each on its date."
    yield "Every leg of this trip is priced." + (any_day if trip.days is not None else "")
    if not (estimates.legs and estimates.per_km):
        yield "No leg that is left unpriced between two of your places could make it cheaper."
        yield "A leg within one country of your list, or to any other airport, was not asked for."
        return
    lower = Context(prec=2).multiply(estimates.per_km, _LOOKING_FURTHER)
    unpriced = counted(estimates.legs, "other leg")
    yield f"An unpriced leg could still be cheaper: we estimated {unpriced} at {rate}."
    yield (
        "To look further, plan again at a lower rate, such as "
        + option("per_km", f"{lower:f}")
        + "."
    )
