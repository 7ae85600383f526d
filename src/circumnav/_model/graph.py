"""Flights as columns of integers: all that a search sees."""

import mmap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from circumnav._model.columns import Ints

# These limits keep every sum that a search makes inside 63 bits.
MAX_CITIES = 10_000_000
MAX_FLIGHTS = 20_000_000
MAX_COST = 10**11
MAX_LAPS = 10**9
# A leg of a result takes some 400 bytes.
MAX_LEGS = 2_000_000

_HUGE_PAGE = 2 << 20


class Graph:
    """Flight `i` goes from `origins[i]` to `destinations[i]`. Cities count from 0.

    `laps[i]` is how it crosses one fixed meridian: +1 going east, -1 going west, else 0.
    Over a closed walk these add up to its laps around the world. Costs have 64 bits, and the
    other columns 32.
    """

    def __init__(
        self,
        city_count: int,
        origins: "Ints",
        destinations: "Ints",
        costs: "Ints",
        laps: "Ints",
        unit_labels: bool = True,  # Callers of the API may give labels beyond -1 and 1.
    ) -> None:
        self.city_count, self.flight_count = city_count, len(origins)
        self.origins, self.destinations = origins, destinations
        self.costs, self.laps = costs, laps
        self.unit_labels = unit_labels

    def __reduce__(self) -> tuple[object, ...]:
        from circumnav._model.columns import as_array

        columns = map(as_array, (self.origins, self.destinations, self.costs, self.laps))
        return Graph, (self.city_count, *columns, self.unit_labels)


class Arena:
    """One block of zeroed memory, handed out as arrays. Take the widest items first."""

    def __init__(self, size: int, huge_pages: bool = True) -> None:
        self._free = zeroed(size, huge_pages)

    def int64s(self, count: int) -> memoryview:
        return self._take(8 * count).cast("q")

    def int32s(self, count: int) -> memoryview:
        return self._take(4 * count).cast("i")

    def int16s(self, count: int) -> memoryview:
        return self._take(2 * count).cast("h")

    def int8s(self, count: int) -> memoryview:
        return self._take(count).cast("b")

    def _take(self, size: int) -> memoryview:
        taken, self._free = self._free[:size], self._free[size:]
        return taken


def zeroed(size: int, huge_pages: bool) -> memoryview:
    """Allocate bytes that cost nothing until they are touched.

    Faulting in small pages one by one takes longer than the search itself, so ask for huge ones
    where most of a large block will be used.
    """
    if size < _HUGE_PAGE // 32:
        return memoryview(bytearray(size))
    block = mmap.mmap(-1, size + -size % _HUGE_PAGE, access=mmap.ACCESS_COPY)
    if huge_pages and size > _HUGE_PAGE // 2 and hasattr(mmap, "MADV_HUGEPAGE"):
        try:  # noqa: SIM105 - importing contextlib would slow every start
            block.madvise(mmap.MADV_HUGEPAGE)
        except OSError:
            pass  # Only advice: a kernel without huge pages refuses it.
    return memoryview(block)[:size]
