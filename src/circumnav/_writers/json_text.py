"""Trips as JSON."""

import json
from decimal import Decimal
from typing import Any

from circumnav._model.trip import Leg, Trip
from circumnav._writers.summary import degrees_toward, is_closed

_NO_TRIP: dict[str, Any] = {"cost": None, "laps": 0, "legs": []}


def contest_json(trip: Trip[int] | None) -> str:
    if trip is None:
        return dumps(_NO_TRIP)
    legs = [_contest_leg(leg) for leg in trip.legs]
    return dumps({"cost": trip.cost, "laps": trip.laps, "legs": legs})


def travel_json(trip: Trip[str]) -> str:
    return dumps(
        {
            "cost": trip.cost,
            "laps": trip.laps,
            "legs": [travel_leg(leg) for leg in trip.legs],
            "route": "-".join(trip.route),
            "measure": trip.measure,
            "km": trip.km,
            "fare": trip.fare,
            "currency": trip.currency,
            "degrees_east": degrees_toward(trip, "east"),
            "degrees_west": degrees_toward(trip, "west"),
            "closed": is_closed(trip),
            "around_the_world": trip.laps != 0,
        }
    )


def no_trip_json(reason: str) -> str:
    return dumps({**_NO_TRIP, "reason": reason})


def travel_leg(leg: Leg[Any]) -> dict[str, Any]:
    return {
        **_contest_leg(leg),
        "degrees": round(leg.degrees or 0.0, 6),
        "km": leg.km,
        "fare": leg.fare,
        "airline": leg.airline,
        "from_city": (leg.origin_place and leg.origin_place.city) or None,
        "to_city": (leg.destination_place and leg.destination_place.city) or None,
    }


def dumps(value: object) -> str:
    return json.dumps(value, default=_plain, allow_nan=False)


def _contest_leg(leg: Leg[Any]) -> dict[str, Any]:
    return {
        "from": leg.origin,
        "to": leg.destination,
        "flight": leg.flight,
        "cost": leg.cost,
        "direction": leg.direction,
    }


def _plain(value: object) -> int | float | str:
    if not isinstance(value, Decimal):
        return str(value)  # A caller's own kind of city.
    # A float prints back any decimal of up to 15 digits exactly.
    return int(value) if value.as_tuple().exponent == 0 else float(value)
