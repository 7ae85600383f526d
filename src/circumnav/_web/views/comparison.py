"""A comparison, as rows to choose from. Each has a bar for what it costs beyond the best."""

from datetime import date
from typing import Any

from circumnav._errors import counted, printable
from circumnav._model.results import Comparison
from circumnav._model.trip import Trip
from circumnav._web.views.wording import day_text, in_its_measure
from circumnav._writers.comparing.cells import (
    NO_TRIP,
    best_trip,
    difference,
    extras_of,
    is_as_good,
    marked_total,
    stops_of,
    word_for_best,
)
from circumnav._writers.comparing.text import remarks_on
from circumnav._writers.summary import route_of, way_of

_CAPTIONS = {
    "day": "The best trip for each day of leaving. A taller bar is further above the best.",
    "month": "The best trip for each month of leaving. A taller bar is further above the best.",
    "order": "The best orders of your stops, going east or west.",
    "stop": "The best trip with all your stops, and then without each one.",
    "count": "The best trip for each number of stops.",
}


def comparison_view(comparison: Comparison[str]) -> dict[str, Any]:
    if comparison.best is None:
        return {"caption": "None of these has a trip.", "rows": []}
    extras = extras_of(comparison)
    most, rows = max(extras) or 1, []
    for (_, trip), label, extra in zip(comparison, _labels(comparison), extras, strict=True):
        rows.append(
            {
                "label": label,
                "hasTrip": trip is not None,
                "isBest": trip is not None and is_as_good(trip, comparison),
                "total": _total(trip) if trip else NO_TRIP,
                "change": _change(trip, comparison) if trip else "",
                "detail": _detail(trip, comparison) if trip else "",
                "share": extra / most,
            }
        )
    caption = " ".join([_CAPTIONS[comparison.by], *remarks_on(comparison)])
    return {"caption": caption, "rows": rows}


def row_title(comparison: Comparison[str], position: int) -> str:
    label = _labels(comparison)[position]
    return {"day": f"Leaving on {label}", "month": f"Leaving in {label}"}.get(comparison.by, label)


def _labels(comparison: Comparison[str]) -> list[str]:
    labels = [printable(label) for label, _ in comparison]
    stops, _ = stops_of(comparison)
    if comparison.by == "day":
        return [day_text(date.fromisoformat(label)) for label in labels]
    if comparison.by == "month":
        return [f"{date.fromisoformat(label + '-01'):%b %Y}" for label in labels]
    if comparison.by == "stop":
        return ["With every stop", *(f"Without {label}" for label in labels[1:])]
    if comparison.by == "count":
        starts = [counted(int(label), "stop") for label in labels]
    else:
        starts = [way_of(trip).title() if trip else "" for _, trip in comparison]
    return [": ".join(filter(None, parts)) for parts in zip(starts, stops, strict=True)]


def _total(trip: Trip[str]) -> str:
    return marked_total(trip, in_its_measure(trip.cost, trip))


def _change(trip: Trip[str], comparison: Comparison[str]) -> str:
    whole, best = comparison[0].trip, best_trip(comparison)
    if comparison.by == "stop" and whole:
        if trip is whole:
            return ""
        added = difference(whole, trip)
        return f"the stop {'saves' if added < 0 else 'adds'} {in_its_measure(abs(added), trip)}"
    if is_as_good(trip, comparison):
        return word_for_best(comparison)
    return "+" + in_its_measure(difference(trip, best), trip)


def _detail(trip: Trip[str], comparison: Comparison[str]) -> str:
    """A month has room for its weather alone."""
    out = [f"{counted(trip.seasons.nights_out, 'night')} out"] if trip.seasons else []
    if comparison.by == "month":
        return "".join(out)
    days = [] if trip.days is None else [counted(trip.days, "day")]
    return " · ".join([printable(route_of(trip)), *days, *out])
