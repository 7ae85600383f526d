"""The sets of stops that a trip may have made so far, each with a number."""

from array import array
from collections.abc import Collection, Sequence
from itertools import accumulate

from circumnav._search.limits import too_large
from circumnav._search.problem import Problem
from circumnav._search.visits import Visits, mask_of

NONE = -1
_MOST_STOPS = 16  # Those that share an airport included.


class StopSets:
    """Set 0 is empty, and set `count - 1` has every stop. In a fixed order, set n is the first n.

    The numbers rise with the nights that a set's stays need. So the sets that are possible on
    some day have neighbouring numbers, and making a stop always leads to a higher one.

    A trip that leaves out some stops starts as if it had made them. `left_out` has their masks.
    """

    def __init__(self, problem: Problem, visits: Visits, left_out: Collection[int]) -> None:
        stops = len(problem.stops)
        self.is_fixed = problem.in_order and not any(left_out) and len(visits.passages) == stops
        self.stays = array("q", (visits.least_nights(visit) for visit in visits.passages))
        # Unless the order is fixed, making visit v from set n leads to `following[v * count + n]`.
        self.following = array("i")
        self.numbers = {0: 0}  # By mask.
        if self.is_fixed:
            self.count = stops + 1
            self.nights = array("q", accumulate(self.stays, initial=0))
            self.landings_left = array("i", range(stops, -1, -1))
            return
        if not problem.in_order and stops > _MOST_STOPS:
            raise too_large(f"it may have at most {_MOST_STOPS} stops in all", "fewer stops")

        stays = self.stays[:stops]
        nights = _nights_in_order(stays, left_out) if problem.in_order else _nights_of_all(stays)
        masks = sorted(nights, key=lambda mask: (nights[mask], mask))
        self.numbers = numbers = {mask: number for number, mask in enumerate(masks)}
        self.count = len(masks)
        self.nights = array("q", (nights[mask] for mask in masks))
        self.landings_left = array("i", map(visits.fewest_landings, masks))
        for visit in visits.passages:
            bits, earlier = mask_of(visit), problem.made_before(visit)
            self.following.extend(
                numbers[mask | bits] if mask & (earlier | bits) == earlier else NONE
                for mask in masks
            )


def _nights_of_all(stays: Sequence[int]) -> dict[int, int]:
    """The nights of every set, by its mask."""
    nights = [0]
    for stay in stays:
        nights += [others + stay for others in nights]
    return dict(enumerate(nights))


def _nights_in_order(stays: Sequence[int], left_out: Collection[int]) -> dict[int, int]:
    """The nights of each set that has the first few stops and some that are left out."""
    firsts = [(1 << count) - 1 for count in range(len(stays) + 1)]
    masks = {first | mask for first in firsts for mask in (0, *left_out)}
    return {
        mask: sum(stay for stop, stay in enumerate(stays) if mask >> stop & 1) for mask in masks
    }
