"""A chart of a trip's weather: a row for each stop, with its months and its stay drawn on them."""

from calendar import monthrange
from datetime import date, timedelta
from typing import Any

from circumnav._errors import counted, printable
from circumnav._model.seasons import Weather
from circumnav._model.trip import Trip
from circumnav._web.views.wording import day_text
from circumnav._writers.seasons import ABOUT_NORMAL_YEARS, stays_of, weather_text

_FEWEST_MONTHS, _MOST_MONTHS = 12, 48
_KINDS = {"": "good", "monsoon": "wet", "very wet": "wet", "very hot": "hot", "very cold": "cold"}
_STORMS, _UNKNOWN = "storm", "unknown"
_LEGEND = {
    "good": "In season",
    "wet": "Very wet",
    _STORMS: "Storm season",
    "hot": "Very hot",
    "cold": "Very cold",
    _UNKNOWN: "Unknown",
}


def weather_view(trip: Trip[str]) -> dict[str, Any] | None:
    """It shows a whole year at least, since the months that were avoided explain the trip."""
    stays = stays_of(trip)
    if not stays:
        return None
    first, last = int(_position(stays[0].first_night)), int(_position(stays[-1].dates[-1]))
    months = [_first_of(month) for month in range(first, max(last + 1, first + _FEWEST_MONTHS))]
    if len(months) > _MOST_MONTHS:
        return None
    rows = [_row(stay, months) for stay in stays]
    kinds = {cell["kind"] for row in rows for cell in row["months"]}
    return {
        "caption": f"Each bar is a stay, on the mean daily high in °C. {ABOUT_NORMAL_YEARS}",
        "months": [f"{month:%b}" for month in months],
        "rows": rows,
        "legend": [[kind, words] for kind, words in _LEGEND.items() if kind in kinds],
    }


def _row(stay: Weather, months: list[date]) -> dict[str, Any]:
    begin, end = _position(stay.first_night), _position(stay.first_night + timedelta(stay.nights))
    nights = f"{counted(stay.nights, 'night')} from {day_text(stay.first_night)}"
    return {
        "name": printable(stay.stop),
        "leg": stay.leg + 1,
        "about": printable(f"{stay.stop} ({stay.airport}): {nights}, {weather_text([stay])}"),
        "months": [_cell(stay, month) for month in months],
        "start": (begin - _position(months[0])) / len(months),
        "length": (end - begin) / len(months),
        "isOut": stay.nights_out > 0,
    }


def _cell(stay: Weather, month: date) -> dict[str, str]:
    if stay.climate is None:
        return {"kind": _UNKNOWN, "high": "", "about": "Unknown"}
    high, rain, reason = (column[month.month - 1] for column in stay.climate)
    about = f"{month:%B}: {high}°, {rain} mm of rain" + (f", {reason}" if reason else "")
    return {"kind": _KINDS.get(str(reason), _STORMS), "high": str(high), "about": about}


def _position(day: date) -> float:
    """In months, each of which is as wide as another."""
    _, days = monthrange(day.year, day.month)
    return 12 * day.year + day.month - 1 + (day.day - 1) / days


def _first_of(month: int) -> date:
    return date(month // 12, month % 12 + 1, 1)
