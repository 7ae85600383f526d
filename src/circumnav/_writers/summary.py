"""A trip in words: its totals, and how much of them is estimated."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date, datetime
from decimal import Context, Decimal
from math import ceil, floor
from typing import Any

from circumnav._errors import counted, printable
from circumnav._globe.place import HEADINGS, Direction, Place
from circumnav._globe.sphere import KM_DECIMALS, KM_PER_MILE
from circumnav._messages import option
from circumnav._model.trip import (
    Background,
    Estimates,
    Leg,
    Source,
    Trip,
    cost_with_seasons,
    fares_of,
    follows_seasons,
    segments_of,
)
from circumnav._places.nonstops import DATE_IN_WORDS

ABOUT_STRAIGHT_LINES = "These legs are straight lines, not known flights."
ABOUT_LIKELY_ROUTES = f"Connections are likely, from routes of {DATE_IN_WORDS}, not known flights."
ABOUT_LIKELY_AIRLINES = "Airlines were not checked, so see that the members fly each segment."
ABOUT_ESTIMATED_ARRIVALS = "* marks an estimated arrival. Check it before you book."
_SEARCH = "https://www.google.com/travel/flights?q="
_LOOKING_FURTHER = Decimal("0.75")  # Of the rate.


def is_closed(trip: Trip[Any]) -> bool:
    return bool(trip.legs[0].origin == trip.legs[-1].destination)


def degrees_toward(trip: Trip[Any], direction: Direction) -> float:
    segments = (segment for leg in trip.legs for segment in segments_of(leg))
    return round(
        sum((abs(s.eastward) for s in segments if s.heading == HEADINGS[direction]), 0.0), 6
    )


def route_of(trip: Trip[Any], with_connections: bool = False) -> str:
    pieces = [str(trip.legs[0].origin)]
    for leg in trip.legs:
        if with_connections:
            pieces += (f"-{code}" for code in leg.via)
        pieces.append(f"{'//' if leg.surface else '-'}{leg.destination}")
    return "".join(pieces)


def route_to_paste(trip: Trip[Any]) -> str:
    """On a ticket it has every connection, and marks the transfers."""
    return trip.ticket.route if trip.ticket else route_of(trip)


def miles(trip: Trip[Any]) -> float | None:
    km = trip.km
    return None if km is None else round(km / KM_PER_MILE, 3)


def dates_of(trip: Trip[Any]) -> list[date]:
    """Each departure and arrival, in order."""
    return [when for leg in trip.legs for when in (leg.depart, leg.arrive) if when]


def nights_after(leg: Leg[Any]) -> int | None:
    """Those at the place where it ends. `Leg.nights` runs on overland, to the next flight."""
    return leg._sojourn.nights if leg._sojourn else leg.nights


def day_overland(leg: Leg[Any]) -> date | None:
    """Of a surface leg that leads to the next stop."""
    return leg._sojourn.first_night if leg._sojourn and leg.surface else None


def km_in_the_air(trip: Trip[Any]) -> float | None:
    """Only for a trip that was planned to go overland."""
    if trip.km is None or trip._background.overland is None:
        return None
    return round(sum(leg.km or 0 for leg in trip.legs if not leg.surface), KM_DECIMALS)


def word_for_via(background: Background) -> str:
    return "likely via" if background.has_likely_connections else "via"


def about_the_flights(background: Background) -> str | None:
    """What we only suppose of them."""
    if background.has_likely_connections:
        return ABOUT_LIKELY_ROUTES
    return ABOUT_STRAIGHT_LINES if background.kind == "straight lines" else None


def about_overland(
    trip: Trip[Any], in_km: Callable[[Any], str] = "{:.1f} km".format
) -> Iterator[str]:
    flown = km_in_the_air(trip)
    if flown is None or trip.km is None:
        return
    yield f"{in_km(flown)} flown, and {in_km(abs(trip.km - flown))} overland as the crow flies."
    if trip.measure == "distance":
        yield f"A kilometre overland counts half, so this trip counts as {in_km(trip.cost)}."
    if any(leg.surface for leg in trip.legs):
        no_fare = " has no fare here, and" if trip.fare is not None else ""
        yield f"Going overland{no_fare} takes its time from your stays. Check roads and borders."


def date_range(trip: Trip[Any]) -> str:
    days = dates_of(trip)
    return f"{days[0]:%Y-%m-%d} to {days[-1]:%Y-%m-%d}" if days else ""


def way_of(trip: Trip[Any]) -> Direction:
    return "east" if (trip.laps or trip._background.heading) > 0 else "west"


def laps_text(trip: Trip[Any]) -> str:
    if not trip.laps:
        return "0 laps" if is_closed(trip) else "not closed"
    return f"{counted(abs(trip.laps), 'lap')} {way_of(trip)}"


def money_text(amount: object, currency: str | None) -> str:
    name = printable(currency or "")
    return f"{name}{amount}" if name in ("$", "¥") else f"{amount} {name}".strip()


def city_name(place: Place | None) -> str:
    return (place.city or place.name) if place else ""


def moment_text(moment: date | None) -> str:
    return moment.isoformat(" ", "minutes") if isinstance(moment, datetime) else str(moment or "")


def rows_read(sources: Sequence[Source]) -> str:
    rows, skipped = sum(one.rows for one in sources), sum(one.skipped for one in sources)
    return f"{counted(rows, 'row')} read, {skipped:,} skipped"


def totals(trip: Trip[Any]) -> list[str]:
    parts = [f"cost {trip.cost}"] if trip.measure is None else []
    if trip.fare is not None:
        label = "estimated fare" if trip.to_price else "fare"
        parts.append(f"{label} {money_text(trip.fare, trip.currency)}")
    if trip.km is not None:
        parts.append(f"{trip.km:.1f} km")
    return [*parts, counted(trip.flights, "flight"), laps_text(trip)]


def caption(trip: Trip[Any]) -> list[str]:
    days = "" if trip.days is None else counted(trip.days, "day")
    return [*totals(trip), *filter(None, (date_range(trip), days))]


def is_proved_best(trip: Trip[Any]) -> bool:
    return trip.lower_bound is None or trip.lower_bound == cost_with_seasons(trip)


def about_the_bound(trip: Trip[Any]) -> str:
    """For a trip that has a lower bound."""
    assert trip.lower_bound is not None
    if is_proved_best(trip):
        return "This trip is proved to be the best."
    tenths = ceil(1000 * (cost_with_seasons(trip) - trip.lower_bound) / (trip.lower_bound or 1))
    is_weighed = trip._background.overland is not None or follows_seasons(trip)
    shorter = "counts as less" if is_weighed else "is shorter"
    least = {
        "distance": f"{shorter} than {floor(trip.lower_bound)} km",
        "flights": f"has fewer than {trip.lower_bound} flights",
    }.get(trip.measure or "", f"costs less than {money_text(trip.lower_bound, trip.currency)}")
    if follows_seasons(trip):
        least += ", with its nights out of season"
    return f"No trip {least}, so this one is within {tenths / 10:g}% of the best."


def headline(trip: Trip[Any], ending: str = "") -> str:
    """Says what was minimised, which shows up a fare column that was not recognised."""
    best = {"flights": "fewest flights", "distance": "shortest trip"}.get(trip.measure or "")
    if follows_seasons(trip):
        best = "best trip for the seasons"
    start = trip.route[0]
    named = (one for one in trip._background.readings[:1] if one.is_of_a_place)
    home = next((one.name for one in named if start in one.airports), start)
    ways = {"straight lines": ", in straight lines", "likely routes": ", on likely routes"}
    how = ways.get(trip._background.kind, "")
    if trip._background.estimates and trip.fare is not None:
        how = ", on the fares known and estimated"
    ticket = f" on the {trip.ticket.title} ticket" if trip.ticket else ""
    title = f"The {best or 'cheapest trip'}" if is_proved_best(trip) else "A near-best trip"
    return f"{title} around the world from {home}{ticket}{how}{ending}:"


def verdict(trip: Trip[str]) -> str:
    if trip.laps:
        return f"Yes: this itinerary goes around the world, {laps_text(trip)}."
    if is_closed(trip):
        return "No: this itinerary does not go around the world. It flies as far east as west."
    start, end = trip.legs[0].origin, trip.legs[-1].destination
    return f"No: this itinerary is not closed. It starts at {start} and ends at {end}."


def search_link(leg: Leg[Any]) -> str:
    """A one-way search for a leg, on its date if it has one. The link is only ever written."""
    from urllib.parse import quote

    day = f" on {leg.depart:%Y-%m-%d}" if leg.depart else ""
    words = f"One way flights from {leg.origin} to {leg.destination}{day}"
    return _SEARCH + quote(words, safe="", errors="replace")


def search_links(leg: Leg[Any]) -> str:
    """One for each of its fares."""
    return " ".join(map(search_link, fares_of(leg)))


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
    yield "Every leg of this trip is priced." + (any_day if dates_of(trip) else "")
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
