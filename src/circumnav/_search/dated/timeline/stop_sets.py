"""The sets of stops that a trip may have made so far, each with a number."""

from array import array
from collections.abc import Collection
from itertools import accumulate

from circumnav._search.problem import Problem

NONE = -1


class StopSets:
    """Set 0 is empty, and set `count - 1` has every stop. In a fixed order, set n is the first n.

    The numbers rise with the nights that a set's stays need. So the sets that are possible on
    some day have neighbouring numbers, and making a stop always leads to a higher one.

    A trip that leaves out some stops starts as if it had made them. `left_out` has their masks.
    """

    def __init__(self, problem: Problem, left_out: Collection[int]) -> None:
        self.is_fixed = problem.in_order and not any(left_out)
        self.stays = array("q", (stop.stay.least for stop in problem.stops))
        stops = len(self.stays)
        # Unless the order is fixed, making stop s from set n leads to `following[s * count + n]`.
        self.following = array("i")
        self.numbers = {0: 0}  # By mask.
        if self.is_fixed:
            self.count = stops + 1
            self.nights = array("q", accumulate(self.stays, initial=0))
            self.stops_left = array("i", range(stops, -1, -1))
            return

        nights = self._nights_in_order(left_out) if problem.in_order else self._nights_of_all()
        masks = sorted(nights, key=lambda mask: (nights[mask], mask))
        self.numbers = numbers = {mask: number for number, mask in enumerate(masks)}
        self.count = len(masks)
        self.nights = array("q", (nights[mask] for mask in masks))
        self.stops_left = array("i", (stops - mask.bit_count() for mask in masks))
        for bit in (1 << stop for stop in range(stops)):
            earlier = bit - 1 if problem.in_order else 0  # These stops must have been made.
            self.following.extend(
                numbers[mask | bit] if mask & (earlier | bit) == earlier else NONE for mask in masks
            )

    def _nights_of_all(self) -> dict[int, int]:
        """The nights of every set, by its mask."""
        nights = [0]
        for stay in self.stays:
            nights += [others + stay for others in nights]
        return dict(enumerate(nights))

    def _nights_in_order(self, left_out: Collection[int]) -> dict[int, int]:
        """The nights of each set that has the first few stops and some that are left out."""
        firsts = [(1 << count) - 1 for count in range(len(self.stays) + 1)]
        masks = {first | mask for first in firsts for mask in (0, *left_out)}
        stays = list(enumerate(self.stays))
        return {mask: sum(stay for stop, stay in stays if mask >> stop & 1) for mask in masks}
