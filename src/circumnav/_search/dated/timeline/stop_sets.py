"""The sets of stops that a trip may have made so far, each with a number."""

from array import array
from itertools import accumulate

from circumnav._search.wish import Wish

NONE = -1


class StopSets:
    """Set 0 is empty, and set `count - 1` has every stop. In a fixed order, set n is the first n.

    The numbers rise with the nights that a set's stays need. So the sets that are possible on
    some day have neighbouring numbers, and making a stop always leads to a higher one.
    """

    def __init__(self, wish: Wish) -> None:
        self.in_order = wish.in_order
        self.stays = array("q", (stop.stay.least for stop in wish.stops))
        stops = len(self.stays)
        # In any order, making stop s from set n leads to set `following[s * count + n]`.
        self.following = array("i")
        if self.in_order:
            self.count = stops + 1
            self.nights = array("q", accumulate(self.stays, initial=0))
            self.stops_left = array("i", range(stops, -1, -1))
            return

        # Here a set is first a mask of bits, and then gets its number.
        nights = [0]
        for stay in self.stays:
            nights += [others + stay for others in nights]
        masks = sorted(range(len(nights)), key=lambda mask: (nights[mask], mask))
        numbers = {mask: number for number, mask in enumerate(masks)}
        self.count = len(masks)
        self.nights = array("q", (nights[mask] for mask in masks))
        self.stops_left = array("i", (stops - mask.bit_count() for mask in masks))
        for bit in (1 << stop for stop in range(stops)):
            self.following.extend(NONE if mask & bit else numbers[mask | bit] for mask in masks)
