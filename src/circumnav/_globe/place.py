"""Places and directions."""

from dataclasses import KW_ONLY, dataclass, field
from typing import Literal

Direction = Literal["east", "west"]

# A heading is the sign of a direction. A flight along a meridian may have none: 0.
HEADINGS: dict[Direction, int] = {"east": 1, "west": -1}
DIRECTIONS: dict[int, Direction] = {1: "east", -1: "west"}


@dataclass(frozen=True, slots=True)
class Place:
    """A position in degrees, east and north positive, with optional names to show.

    `zone` is a time zone such as "Asia/Tokyo". By default it is the longitude over 15, in hours.
    """

    longitude: float
    latitude: float | None = None
    city: str = ""
    name: str = ""
    _: KW_ONLY
    zone: str = field(default="", repr=False, compare=False)
