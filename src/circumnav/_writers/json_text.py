"""Trips and comparisons as JSON."""

import json
from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal
from typing import Any

from circumnav._model.results import Comparison
from circumnav._model.trip import Leg, Reading, Source, Trip
from circumnav._places.nonstops import DATE
from circumnav._writers.seasons import seasons_json
from circumnav._writers.summary import (
    degrees_toward,
    is_closed,
    km_in_the_air,
    miles,
    route_to_paste,
    search_link,
)
from circumnav._writers.ticket import ticket_json

_NO_TRIP: dict[str, Any] = {"cost": None, "laps": 0, "legs": []}


def trip_json(trip: Trip[Any]) -> str:
    return dumps(_trip(trip))


def comparison_json(comparison: Comparison[Any], reason: str | None = None) -> str:
    rows = []
    for (label, trip), change in zip(comparison.rows, comparison._changes, strict=True):
        row: dict[str, Any] = {"label": label, "trip": trip and _trip(trip)}
        if comparison.by == "count":
            row["stops"] = change.stops if trip else None
            row["left_out"] = change.left_out if trip else None
        rows.append(row)
    whole = {"by": comparison.by, "rows": rows}
    return dumps(whole if reason is None else {**whole, "reason": reason})


def no_trip_json(reason: str | None = None) -> str:
    return dumps(_NO_TRIP if reason is None else {**_NO_TRIP, "reason": reason})


def travel_leg(leg: Leg[Any]) -> dict[str, Any]:
    return {
        **_contest_leg(leg),
        "degrees": None if leg.degrees is None else round(leg.degrees, 6),
        "km": leg.km,
        "fare": leg.fare,
        "airline": leg.airline,
        "from_city": (leg.origin_place and leg.origin_place.city) or None,
        "to_city": (leg.destination_place and leg.destination_place.city) or None,
        "surface": leg.surface,
        "line": leg.line,
        "depart": leg.depart,
        "arrive": leg.arrive,
        "arrival_estimated": leg.arrival_estimated,
        "nights": leg.nights,
        "via": leg.via,
        "file": leg.file,
        "quoted": leg.quoted,
        "fare_estimated": leg.fare_estimated,
        "row": leg.row,
        **({"stay": leg._sojourn._asdict()} if leg._sojourn else {}),
    }


def dumps(value: object) -> str:
    return json.dumps(value, default=_plain, allow_nan=False)


def _trip(trip: Trip[Any]) -> dict[str, Any]:
    if trip._background.kind == "contest":
        legs = [_contest_leg(leg) for leg in trip.legs]
        return {"cost": trip.cost, "laps": trip.laps, "legs": legs}
    estimates = trip._background.estimates
    return {
        "cost": trip.cost,
        "laps": trip.laps,
        "legs": [travel_leg(leg) for leg in trip.legs],
        "route": route_to_paste(trip),
        "measure": trip.measure,
        "km": trip.km,
        "miles": miles(trip),
        "fare": trip.fare,
        "currency": trip.currency,
        "flights": trip.flights,
        "days": trip.days,
        "degrees_east": degrees_toward(trip, "east"),
        "degrees_west": degrees_toward(trip, "west"),
        "closed": is_closed(trip),
        "around_the_world": trip.laps != 0,
        "straight_lines": trip._background.kind == "straight lines",
        "places": [_place(reading) for reading in trip._background.readings],
        "source": _sources(trip._background.sources),
        "to_price": [_to_price(leg) for leg in trip.to_price],
        "estimates": estimates._asdict() if estimates else None,
        **({"likely_routes": DATE} if trip._background.has_likely_connections else {}),
        **({} if (flown := km_in_the_air(trip)) is None else {"km_flown": flown}),
        **({} if trip.lower_bound is None else {"lower_bound": trip.lower_bound}),
        **({"seasons": seasons_json(trip.seasons)} if trip.seasons else {}),
        **({"ticket": ticket_json(trip.ticket)} if trip.ticket else {}),
    }


def _contest_leg(leg: Leg[Any]) -> dict[str, Any]:
    return {
        "from": leg.origin,
        "to": leg.destination,
        "flight": leg.flight,
        "cost": leg.cost,
        "direction": leg.direction,
    }


def _to_price(leg: Leg[Any]) -> dict[str, Any]:
    return {"from": leg.origin, "to": leg.destination, "date": leg.depart, "link": search_link(leg)}


def _place(reading: Reading) -> dict[str, Any]:
    distances = zip(reading.airports, reading.distances, strict=False)
    return {
        "typed": reading.typed,
        "name": reading.name,
        "country": reading.country,
        "airports": reading.airports,
        "km_away": {code: km for code, km in distances if km},
    }


def _sources(sources: Sequence[Source]) -> dict[str, Any] | None:
    """The sources summed as one. If there are several, `files` also lists each."""
    if not sources[1:]:
        return _source(sources[0]) if sources else None
    return {
        "columns": {role: name for one in sources[::-1] for role, name in one.columns.items()},
        "unused": list(dict.fromkeys(header for one in sources for header in one.unused)),
        "rows": sum(one.rows for one in sources),
        "skipped": sum(one.skipped for one in sources),
        "files": [{"file": one.path, **_source(one)} for one in sources],
    }


def _source(source: Source) -> dict[str, Any]:
    return {key: getattr(source, key) for key in ("columns", "unused", "rows", "skipped")}


def _plain(value: object) -> int | float | str:
    if isinstance(value, datetime):
        return value.isoformat(timespec="minutes")
    if not isinstance(value, Decimal):
        return str(value)  # A date, or a caller's own kind of city.
    # A float prints back any decimal of up to 15 digits exactly.
    return int(value) if value.as_tuple().exponent == 0 else float(value)
