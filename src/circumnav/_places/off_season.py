"""Which months are out of season at a place, and why. docs/seasons.md gives each rule's reason."""

from collections.abc import Sequence
from typing import NamedTuple

from circumnav._globe.place import Place

_VERY_COLD, _VERY_HOT = 7, 38
_HOT_SUMMER, _ABOVE_THE_YEAR = 35, 6  # So a place that is hot all year keeps its dry season.
_TROPICAL = 25
# A wet month has so many millimetres, which are so large a share of the year's.
_WET, _MOST_OF_THE_RAIN = 125, 0.18
_TROPICAL_DOWNPOUR, _MORE_THAN_ITS_SHARE = 200, 0.11
_MONSOON_LONGITUDES = 60, 155  # From Pakistan to Queensland.


class _Basin(NamedTuple):
    latitudes: tuple[float, float]
    longitudes: tuple[float, float]
    months: tuple[int, ...]
    storm: str


# Model-labelled: where tropical storms often come ashore, and the three months of their peak.
_BASINS = {
    "Caribbean": _Basin((12.8, 27), (-88.5, -59), (8, 9, 10), "hurricanes"),
    "Bermuda": _Basin((32, 33), (-65, -64), (8, 9, 10), "hurricanes"),
    "Baja California": _Basin((22, 25), (-112, -109), (8, 9, 10), "hurricanes"),
    "Luzon, Taiwan and Okinawa": _Basin((12, 28), (119.5, 147), (7, 8, 9), "typhoons"),
    "South China coast": _Basin((18, 23), (109, 119.5), (7, 8, 9), "typhoons"),
    "Northern Australia": _Basin((-23, -11), (96, 150), (1, 2, 3), "cyclones"),
    "Vanuatu and Fiji": _Basin((-23, -13), (163, 180), (1, 2, 3), "cyclones"),
    "Tonga, Samoa and the Cook Islands": _Basin((-23, -13), (-180, -157), (1, 2, 3), "cyclones"),
    "Madagascar and Mauritius": _Basin((-25, -12), (43, 64), (1, 2, 3), "cyclones"),
}


def reasons_at(place: Place, highs: Sequence[float], rains: Sequence[float]) -> tuple[str, ...]:
    """One for each month. It is empty if the month is in season."""
    storms = _storms_at(place)
    west, east = _MONSOON_LONGITUDES

    def reason(month: int, high: float, rain: float) -> str:
        if month in storms:
            return storms[month]
        if _is_very_wet(high, rain, sum(rains)):
            is_monsoon = high >= _TROPICAL and west <= place.longitude <= east
            return "monsoon" if is_monsoon else "very wet"
        if high >= _VERY_HOT or high >= max(_HOT_SUMMER, sum(highs) / 12 + _ABOVE_THE_YEAR):
            return "very hot"
        return "very cold" if high <= _VERY_COLD else ""

    return tuple(map(reason, range(1, 13), highs, rains))


def _is_very_wet(high: float, rain: float, yearly_rain: float) -> bool:
    if high >= _TROPICAL and rain >= _TROPICAL_DOWNPOUR:
        return rain >= _MORE_THAN_ITS_SHARE * yearly_rain
    return rain >= max(_WET, _MOST_OF_THE_RAIN * yearly_rain)


def _storms_at(place: Place) -> dict[int, str]:
    """By month."""
    for (south, north), (west, east), months, storm in _BASINS.values():
        if south <= (place.latitude or 0) <= north and west <= place.longitude <= east:
            return dict.fromkeys(months, storm)
    return {}
