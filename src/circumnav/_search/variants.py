"""Several questions about one problem, which an engine answers from one table of bounds."""

from typing import Generic, NamedTuple, TypeVar

from circumnav._model.walk import Walk
from circumnav._search.limits import NO_LIMIT

Order = tuple[int, ...]  # Stops as a trip makes them, by their positions in the problem.
Found = TypeVar("Found", bound=Walk, covariant=True)


class Variant(NamedTuple):
    """A change to which trips count. The defaults ask for the problem's own best trip."""

    # The trip leaves out one of these sets of stops, which are all of one size. Each is a mask.
    left_out: tuple[int, ...] = (0,)
    day: int | None = None  # It leaves on this day. Only dated flights have one.
    # How many orders of the stops are wanted, each with its best trip. The same order counts
    # twice if it can go both east and west.
    orders: int = 1
    limit: int = NO_LIMIT  # An engine may leave out any trip whose first total is higher.

    @property
    def stops_left_out(self) -> int:
        return self.left_out[0].bit_count()


AS_ASKED = Variant()


class Answer(NamedTuple, Generic[Found]):
    totals: tuple[int, int]  # As the objective ranks them.
    order: Order
    walk: Found
