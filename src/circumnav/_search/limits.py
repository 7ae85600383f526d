"""A search that passes these is refused. None is ever approximated."""

from circumnav._errors import InputError

NO_LIMIT = 1 << 61
# A walk has at most this many arcs, which keeps its sums inside 63 bits.
MAX_ARRIVALS = 5_000_000
MAX_STEPS = 10_000_000_000
MAX_TOTAL = 10**18


class TooLargeError(InputError):
    """A search with other options may still be small enough."""


def too_large(
    limit: str, advice: str = "fewer stops, no direction or no cap on flights"
) -> InputError:
    return TooLargeError(f"this search is too large to finish exactly: {limit}; try " + advice)
