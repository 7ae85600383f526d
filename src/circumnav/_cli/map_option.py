"""`--map FILE`. The map writers load only when it is given."""

from argparse import ArgumentParser, Namespace

from circumnav._cli.messages import report
from circumnav._errors import note

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from circumnav._model.trip import Trip


def add(parser: ArgumentParser, text: str = "draw the trip in an .svg or .geojson file") -> None:
    parser.add_argument("--map", metavar="FILE", help=text)


def check(options: Namespace, *, has_latitudes: bool = True) -> None:
    """Refuse now what would fail after the search."""
    if options.map is not None:
        from circumnav._maps.saving import check_map_path

        check_map_path(options.map, has_latitudes=has_latitudes)


def write(options: Namespace, trip: "Trip[Any] | None") -> None:
    if options.map is None:
        return
    if trip is None:
        report(f"there is no trip to draw, so {options.map} was not written")
    else:
        from circumnav._api.writing import write_map

        write_map(trip, options.map)
        note(f"wrote {options.map}")
