"""The ways in which the trips of one search may begin."""

from collections.abc import Sequence
from typing import NamedTuple

from circumnav._search.dated.timeline.window import Window


class StartStates(NamedTuple):
    """Some of a window's trips. All those of one window can use the same table of bounds."""

    window: Window
    nodes: Sequence[int]  # Some of the window's starts.
    sets: Sequence[int]  # A trip starts with the stops of one of these counted as made.
