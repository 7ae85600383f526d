"""A trip's totals in words, for itineraries and captions."""

from typing import Any

from circumnav._errors import counted, printable
from circumnav._model.geo import Direction
from circumnav._model.trip import Trip


def is_closed(trip: Trip[Any]) -> bool:
    return bool(trip.legs[0].origin == trip.legs[-1].destination)


def degrees_toward(trip: Trip[Any], direction: Direction) -> float:
    return round(sum((leg.degrees or 0 for leg in trip.legs if leg.direction == direction), 0.0), 6)


def laps_text(trip: Trip[Any]) -> str:
    if not trip.laps:
        return "0 laps" if is_closed(trip) else "not closed"
    return f"{counted(abs(trip.laps), 'lap')} {'east' if trip.laps > 0 else 'west'}"


def fare_text(trip: Trip[Any]) -> str:
    currency = printable(trip.currency or "")
    return f"{currency}{trip.fare}" if currency in ("$", "¥") else f"{trip.fare} {currency}".strip()


def totals(trip: Trip[Any]) -> list[str]:
    parts = [f"cost {trip.cost}"] if trip.measure is None else []
    if trip.fare is not None:
        parts.append(f"fare {fare_text(trip)}")
    if trip.km is not None:
        parts.append(f"{trip.km:.1f} km")
    return [*parts, counted(len(trip.legs), "flight"), laps_text(trip)]


def headline(trip: Trip[str]) -> str:
    """Says what was minimised, which shows up a fare column that was not recognised."""
    best = {"fare": "cheapest trip", "distance": "shortest trip"}.get(trip.measure or "")
    return printable(f"The {best or 'fewest flights'} around the world from {trip.route[0]}:")


def verdict(trip: Trip[str]) -> str:
    if trip.laps:
        return f"Yes: this itinerary goes around the world, {laps_text(trip)}."
    if is_closed(trip):
        return "No: this itinerary does not go around the world. It flies as far east as west."
    start, end = trip.legs[0].origin, trip.legs[-1].destination
    return printable(f"No: this itinerary is not closed. It starts at {start} and ends at {end}.")
