"""The search that the flags of `plan` or `compare` describe."""

import sys
from argparse import Namespace
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from circumnav._api.reading import directory_of
from circumnav._api.searching import planner
from circumnav._cli import outputs, travel
from circumnav._cli.messages import say, width_of
from circumnav._cli.networks import network_of
from circumnav._model.request import OPTIONS
from circumnav._places.directory import Directory
from circumnav._places.wish_list import places_in
from circumnav._writers.leg_columns import shown_headers

if TYPE_CHECKING:
    from circumnav._planning.planner import Planner
    from circumnav._readers.fares.worksheet import WorksheetFile

_LISTS_OF_PLACES = ("via", "avoid", "keep")


class Search(NamedTuple):
    planner: "Planner[str]"
    directory: Directory
    worksheet: "WorksheetFile | None"
    shown: Sequence[str]  # The headers of `--show`.


def check_files(options: Namespace) -> None:
    """Refuse now what would fail after the search."""
    tables = [options.airports, *(options.flights or ())]
    outputs.check_map(options)
    outputs.check_outputs(options, [*tables, options.worksheet])
    travel.check_one_standard_input(tables)


def search_of(options: Namespace) -> Search:
    """Read the tables and find the places. Each list of places in `options` is parted."""
    directory = directory_of(options.airports and travel.opened(options.airports))
    for name in _LISTS_OF_PLACES:
        if name in options:
            setattr(options, name, _places(getattr(options, name), directory))
    network, worksheet = network_of(options, directory)
    contents = network._contents
    if not (contents.schedule or options.depart):
        outputs.refuse_calendars(options)
    shown = shown_headers(contents.background, options.show)
    request = {name: getattr(options, name) for name in OPTIONS}
    return Search(planner(network, options.home, **request), directory, worksheet, shown)


def say_no_trip(search: Search, reason: str) -> None:
    from circumnav._writers.itinerary import readings_text

    say("No trip: " + reason + ".")
    for line in readings_text(search.planner.located.readings, width_of(sys.stdout)):
        print(line)


def _places(lists: Sequence[str] | None, directory: Directory) -> list[str]:
    return [place for text in lists or () for place in places_in(text, directory)]
