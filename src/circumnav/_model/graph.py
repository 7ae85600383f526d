"""Flights as columns of integers: all that a search sees."""

import mmap

# These limits keep every sum that a search makes inside 63 bits.
MAX_CITIES = 10_000_000
MAX_FLIGHTS = 20_000_000
MAX_COST = 10**11
MAX_LAPS = 10**9

_HUGE_PAGE = 2 << 20


class Graph:
    """Flight `i` goes from `origins[i]` to `destinations[i]`. Cities count from 0.

    `laps[i]` is how it crosses one fixed meridian: +1 going east, -1 going west, else 0.
    Over a closed walk these add up to its laps around the world.
    """

    def __init__(self, city_count: int, flight_count: int) -> None:
        self.city_count = city_count
        self.flight_count = flight_count
        self.unit_labels = True  # Callers of the API may give labels beyond -1 and 1.
        arena = Arena(20 * flight_count)
        self.costs = arena.int64s(flight_count)
        self.origins = arena.int32s(flight_count)
        self.destinations = arena.int32s(flight_count)
        self.laps = arena.int32s(flight_count)


class Arena:
    """One block of zeroed memory, handed out as arrays. Take the widest items first."""

    def __init__(self, size: int, huge_pages: bool = True) -> None:
        self._free = zeroed(size, huge_pages)

    def int64s(self, count: int) -> memoryview:
        return self._take(8 * count).cast("q")

    def int32s(self, count: int) -> memoryview:
        return self._take(4 * count).cast("i")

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
