"""Flights as columns of integers: all that a search sees."""

from circumnav._columns import Ints

# These limits keep every sum that a search makes inside 63 bits.
MAX_CITIES = 10_000_000
MAX_FLIGHTS = 20_000_000
MAX_COST = 10**11
MAX_WINDING = 10**9
# A leg of a result takes some 400 bytes.
MAX_LEGS = 2_000_000


class Graph:
    """Flight `i` goes from `origins[i]` to `destinations[i]`. Cities count from 0.

    A flight's *winding* is how it crosses one fixed meridian: +1 going east, -1 going west,
    else 0. A trip's windings add up to its laps around the world. A cost is a fare, a distance
    or a caller's own number. Costs have 64 bits, and the other columns 32.
    """

    def __init__(
        self,
        city_count: int,
        origins: Ints,
        destinations: Ints,
        costs: Ints,
        windings: Ints,
        unit_windings: bool = True,  # Connections and callers may give windings beyond ±1.
    ) -> None:
        self.city_count, self.flight_count = city_count, len(origins)
        self.origins, self.destinations = origins, destinations
        self.costs, self.windings = costs, windings
        self.unit_windings = unit_windings

    def __reduce__(self) -> tuple[object, ...]:
        from circumnav._columns.column import as_array

        columns = map(as_array, (self.origins, self.destinations, self.costs, self.windings))
        return Graph, (self.city_count, *columns, self.unit_windings)
