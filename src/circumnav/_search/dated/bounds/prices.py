"""Prices on flights and on days: the Lagrangian multipliers of the two limits.

A trip within a cap of F flights costs at least its priced total, less the price of F flights. So
every price gives a lower bound, and the choice of one changes only the speed of a search.
"""

from typing import NamedTuple

from circumnav._model.walk import DatedWalk

_GROWTH = 4  # Of the price of a flight, until some walk keeps to the cap.


class Prices(NamedTuple):
    """What the bounds charge for each unit of cost, each flight, and each day after `first_day`."""

    cost: int = 1
    flight: int = 0
    day: int = 0
    first_day: int = 0

    def on_days(self, until: int) -> int:
        return self.day * max(0, until - self.first_day)


class FlightPriceSearch:
    """Seeks the price of a flight that gives the highest bound, by the LARAC method.

    At too low a price the cheapest walk passes the cap, and at too high a one it has flights to
    spare. With one walk of each kind, the next price is the one at which they cost the same.
    """

    def __init__(self, cap: int, first: int, highest: int) -> None:
        self._cap, self._highest = cap, highest
        self.price = first
        self._tried = {first}
        self._too_long: DatedWalk | None = None
        self._short_enough: DatedWalk | None = None

    @property
    def doubts_the_cap(self) -> bool:
        """True at the third price, if the first two brought no walk within the cap."""
        return self._short_enough is None and len(self._tried) == 3

    def is_best(self, cheapest: DatedWalk) -> bool:
        """Whether the cheapest walk at the current price is also the cheapest within the cap."""
        return cheapest.flights == self._cap or (cheapest.flights < self._cap and self.price == 0)

    def price_to_rule_out(self, walk: DatedWalk, cost: int) -> int:
        """The price at which this walk stops holding the bound below `cost`."""
        price = (cost - walk.cost) // (walk.flights - self._cap)
        return min(max(0, price), self._highest)

    def move_on(self, cheapest: DatedWalk) -> bool:
        """Take the cheapest walk at the current price. Return whether there is a new one to try."""
        if cheapest.flights > self._cap:
            self._too_long = cheapest
        else:
            self._short_enough = cheapest
        price = min(self._next_price(), self._highest)
        if price in self._tried:
            return False
        self._tried.add(price)
        self.price = price
        return True

    def _next_price(self) -> int:
        long, short = self._too_long, self._short_enough
        if long is None:
            return 0
        if short is None:
            return max(_GROWTH * self.price, 1 + long.cost // (_GROWTH * long.flights))
        return max(0, (short.cost - long.cost) // (long.flights - short.flights))
