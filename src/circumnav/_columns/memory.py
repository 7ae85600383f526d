"""Large blocks of memory, taken straight from the system."""

import mmap

_HUGE_PAGE = 2 << 20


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
