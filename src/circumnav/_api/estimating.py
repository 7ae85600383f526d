"""Plan on the fares that are known so far, with estimates for the rest."""

from collections.abc import Iterable, Mapping
from decimal import Decimal, InvalidOperation
from typing import TYPE_CHECKING

from circumnav._api.arguments import Rate, Table, Tables
from circumnav._api.reading import directory_of, instructions
from circumnav._errors import mismatch, quoted
from circumnav._messages import option
from circumnav._model.checks import collection
from circumnav._model.contents import KnownFares
from circumnav._model.graph import MAX_CITIES, MAX_COST
from circumnav._model.network import Network

if TYPE_CHECKING:
    from circumnav._readers.fares.instructions import Instructions

_LEAST_RATE = Decimal("1e-12")


def estimated_flights(
    places: Iterable[str],
    fares: Mapping[tuple[str, str], Rate | None],
    *,
    per_km: Rate | None = None,
    flights: Tables | None = None,
    airports: Table | None = None,
    avoid: Iterable[str] = (),
    currency: str | None = None,
    rates: Mapping[str, Rate] | None = None,
) -> Network[str]:
    """Join places by the fares that are known, and by estimates for every other direct leg.

    The best trip on it says in `to_price` which fares to look up next. Add them, and plan again
    until none is left. That trip is then the best for the numbers that it shows, though a leg
    that was never priced could still be cheaper.

    Args:
        places, airports, avoid: As for `direct_flights`.
        fares: One-way fares, such as {("LHR", "NRT"): 480}. A fare may be text such as
            "480 USD", and None means that there is no such flight.
        per_km: The fare of a kilometre, for the estimates. By default it is the lower quartile
            of the known fares'. With neither, the best trip is the shortest.
        flights: Tables of more fares, with no dates.
        currency, rates: As for `read_flights`.

    Raises:
        InputError: A place is unknown or ambiguous, or a fare or a table is bad.

    >>> from circumnav import cheapest_trip
    >>> places, fares = ["Doha", "Sydney", "Lima"], {}
    >>> while (trip := cheapest_trip(estimated_flights(places, fares), "Doha")).to_price:
    ...     for leg in trip.to_price:
    ...         fares[leg.origin, leg.destination] = 700  # Ask a fare service here.
    >>> trip.cost, trip.route
    (Decimal('2100'), ('DOH', 'SYD', 'LIM', 'DOH'))
    """
    from circumnav._readers.fares.worksheet import read_fares_given

    if not isinstance(fares, Mapping):
        raise mismatch(option("fares"), quoted(fares), "a mapping from pairs of airports to fares")
    how = instructions(currency=currency, rates=rates)
    known = read_fares_given(fares, flights, directory_of(airports), how)
    return estimated_network(known, places, avoid, per_km, how)


def estimated_network(
    known: KnownFares,
    places: Iterable[str],
    avoid: Iterable[str],
    per_km: Rate | None,
    how: "Instructions",
) -> Network[str]:
    from circumnav._readers.routes.estimates import with_estimates

    contents = with_estimates(
        known,
        collection(places, "places", MAX_CITIES),
        collection(avoid, option("avoid"), MAX_CITIES),
        per_km=None if per_km is None else _checked_rate(per_km),
        measure=how.minimize or "fare",
        currency=how.currency,
    )
    return Network._of(contents)


def _checked_rate(value: Rate) -> Decimal:
    try:
        rate = Decimal(str(value))
        if rate == 0 or _LEAST_RATE <= rate <= MAX_COST:
            return abs(rate)
    except (InvalidOperation, ValueError):
        pass
    raise mismatch(option("per_km"), quoted(value), "the fare of a kilometre, such as 0.05")
