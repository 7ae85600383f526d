"""What the rows of a comparison show, for every form that it is written in."""

from collections.abc import Callable
from datetime import date
from decimal import Decimal
from typing import Any

from circumnav._errors import printable
from circumnav._model.amounts import EXACT
from circumnav._model.results import Comparison
from circumnav._model.trip import Trip, cost_with_seasons, follows_seasons, nights_out
from circumnav._writers.summary import dates_of, route_of, way_of

Columns = dict[str, list[str]]  # By title.
# The other columns hold numbers.
TEXT_TITLES = ("Month", "Leave", "Stops", "Order", "Way", "In", "Out", "Route")
NO_TRIP = "no trip"


def columns_of(comparison: Comparison[Any]) -> Columns:
    """Those that a person reads, with the labels first. Some row must have a trip."""
    best = best_trip(comparison)
    total = total_title(best)

    def column(cell: Callable[[Trip[Any]], object]) -> list[str]:
        return cells_of(comparison, cell)

    columns = _labels(comparison)
    columns[total] = [cell or NO_TRIP for cell in column(_total)]
    if comparison.by == "month" or follows_seasons(best):
        columns["Nights out"] = column(nights_out)
    columns["Extra"] = column(lambda trip: _extra(trip, comparison))
    if comparison.by == "stop" and (whole := comparison.rows[0].trip):
        savings = column(lambda trip: _amount(difference(whole, trip), trip))
        columns["Saves"] = ["", *savings[1:]]
    if best.measure == "flights":
        columns["km" if best.fare is None else "Fare"] = column(_tiebreak)
    columns["Days"] = column(lambda trip: trip.days)
    stops, left_out = stops_of(comparison)
    if comparison.by == "order":
        columns["Order"] = stops
    if comparison.by == "count":
        columns |= {"In": stops, "Out": left_out}
    columns["Route"] = column(route_of)
    return {title: cells for title, cells in columns.items() if any(cells)}


def cells_of(comparison: Comparison[Any], cell: Callable[[Trip[Any]], object]) -> list[str]:
    """A cell for each row. It is empty where there is no trip, or `cell` gives None."""
    values = (trip and cell(trip) for _, trip in comparison)
    return ["" if value is None else printable(str(value)) for value in values]


def stops_of(comparison: Comparison[Any]) -> tuple[list[str], list[str]]:
    """For each row that has a trip, the stops that it makes and those that it leaves out."""
    made, left_out = [], []
    for (_, trip), change in zip(comparison.rows, comparison._changes, strict=True):
        made.append(_names(change.stops) if trip else "")
        left_out.append(_names(change.left_out) if trip else "")
    return made, left_out


def best_trip(comparison: Comparison[Any]) -> Trip[Any]:
    assert comparison.best is not None
    assert comparison.best.trip is not None
    return comparison.best.trip


def difference(trip: Trip[Any], other: Trip[Any]) -> Decimal:
    return EXACT.subtract(cost_with_seasons(trip), cost_with_seasons(other))


def extras_of(comparison: Comparison[Any]) -> list[float]:
    """What each row costs beyond the best, for drawing bars. A row with no trip has 0.

    If every month costs the same, it is the nights out of season beyond the best's.
    """
    best, trips = best_trip(comparison), [trip for _, trip in comparison]
    extras = [float(difference(trip, best)) if trip else 0 for trip in trips]
    if any(extras) or not _ties_go_by_weather(comparison):
        return extras
    return [(nights_out(trip or best) or 0) - (nights_out(best) or 0) for trip in trips]


def is_as_good(trip: Trip[Any], comparison: Comparison[Any]) -> bool:
    """Whether it ties with the comparison's best trip."""
    best = best_trip(comparison)
    if _ties_go_by_weather(comparison) and nights_out(trip) != nights_out(best):
        return False
    return not difference(trip, best) and _tiebreak(trip) == _tiebreak(best)


def _ties_go_by_weather(comparison: Comparison[Any]) -> bool:
    return comparison.by == "month" and not follows_seasons(best_trip(comparison))


def word_for_best(comparison: Comparison[Any]) -> str:
    trip = best_trip(comparison)
    if follows_seasons(trip) or (comparison.by == "month" and trip.seasons):
        return "best"
    return {"distance": "shortest", "flights": "fewest"}.get(trip.measure or "", "cheapest")


def marked_total(trip: Trip[Any], total: str) -> str:
    """A trip's total, with `~` before it if it is a fare that has estimates in it."""
    return _marked(trip, total) if trip.measure == "fare" else total


def total_title(trip: Trip[Any]) -> str:
    if trip.measure == "fare":
        return f"Fare {printable(trip.currency or '')}".strip()
    return {"distance": "km", "flights": "Flights"}.get(trip.measure or "", "Cost")


def _labels(comparison: Comparison[Any]) -> Columns:
    labels = [printable(label) for label, _ in comparison]
    if comparison.by == "day":
        return {"Leave": labels}
    if comparison.by == "month":
        return {"Month": labels, "Leave": cells_of(comparison, lambda one: _day(dates_of(one)[0]))}
    if comparison.by == "stop":
        return {"Stops": [labels[0], *(f"all but {label}" for label in labels[1:])]}
    if comparison.by == "count":
        return {"Count": labels}
    return {
        "Rank": [str(rank) for rank in range(1, len(labels) + 1)],
        "Way": cells_of(comparison, way_of),
    }


def _day(day: date) -> str:
    return f"{day.day:2} {day:%b}"


def _names(stops: tuple[str, ...]) -> str:
    # A name may have a comma of its own, as in `Melbourne, USA`.
    separator = "; " if any("," in stop for stop in stops) else ", "
    return printable(separator.join(stops))


def _total(trip: Trip[Any]) -> str:
    return marked_total(trip, _amount(trip.cost, trip))


def _tiebreak(trip: Trip[Any]) -> str | None:
    """Where the flights are minimised, the total that decides between as many of them."""
    if trip.measure != "flights":
        return None
    return f"{trip.km:.1f}" if trip.fare is None else _marked(trip, f"{trip.fare:f}")


def _marked(trip: Trip[Any], fare: str) -> str:
    return f"~{fare}" if trip.to_price else fare


def _extra(trip: Trip[Any], comparison: Comparison[Any]) -> str:
    extra = difference(trip, best_trip(comparison))
    if is_as_good(trip, comparison):
        return "best"
    return "+" + _amount(extra, trip) if extra or not _ties_go_by_weather(comparison) else ""


def _amount(value: int | Decimal, trip: Trip[Any]) -> str:
    return f"{value:.1f}" if trip.measure == "distance" else f"{Decimal(value):f}"
