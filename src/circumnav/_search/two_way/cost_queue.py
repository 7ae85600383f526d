"""Dijkstra's queue. Cities of equal cost wait in batches, which keeps the heap small."""

from circumnav._columns.memory import Arena

# A batch fills half a cache line: its size, then its cities. A free one holds the next free one.
BATCH_WIDTH = 8
NO_BATCH = 0
# A heap entry is a batch's cost above a moving base, then its number.
BATCH_BITS = 25
BATCH_MASK = (1 << BATCH_BITS) - 1
# The base catches up at this gap, which leaves room in 63 bits for one more flight.
REBASE_GAP = 1 << 37
# A cost finds its open batch by its low bits. On a clash it opens another, which only costs time.
SLOTS = 1 << 13


class CostQueue:
    """Takes up to `capacity` pushes, each at most one flight dearer than the current `cost`.

    After a pop, the cities of that `cost` are `batches[start:end]`.
    """

    def __init__(self, capacity: int) -> None:
        # Batches are reused, so a search touches only the first few pages of these.
        arena = Arena(12 * SLOTS + (4 * BATCH_WIDTH + 8) * (capacity + 1), huge_pages=False)
        self.slot_cost, self.slot_batch = arena.int64s(SLOTS), arena.int32s(SLOTS)
        self.batches = arena.int32s(BATCH_WIDTH * (capacity + 1))
        self.heap = arena.int64s(capacity + 1)
        self.heap_size = self.base = self.cost = self.start = self.end = 0
        self.last_batch = self.free_batch = self.popped_batch = NO_BATCH

    def push(self, cost: int, city: int) -> None:
        slot = cost & (SLOTS - 1)
        head = BATCH_WIDTH * self.slot_batch[slot]
        # A batch of the current cost may have left the heap already.
        is_open = self.slot_cost[slot] == cost and cost != self.cost
        if not is_open or self.batches[head] == BATCH_WIDTH - 1:
            batch = self._empty_batch()
            head = BATCH_WIDTH * batch
            self.slot_cost[slot], self.slot_batch[slot] = cost, batch
            self.heap_size += 1
            self._sift_up(self.heap_size - 1, ((cost - self.base) << BATCH_BITS) | batch)
        self.batches[head] += 1
        self.batches[head + self.batches[head]] = city

    def pop(self) -> bool:
        """Move on to a batch of the least cost, if any is left."""
        if not self.heap_size:
            return False
        if self.popped_batch != NO_BATCH:
            self.batches[BATCH_WIDTH * self.popped_batch] = self.free_batch
            self.free_batch = self.popped_batch
        entry = self._pop_heap()
        self.popped_batch = entry & BATCH_MASK
        self.cost = self.base + (entry >> BATCH_BITS)
        self.start = BATCH_WIDTH * self.popped_batch + 1
        self.end = self.start + self.batches[self.start - 1]
        if self.cost - self.base > REBASE_GAP:
            for index in range(self.heap_size):
                self.heap[index] -= (self.cost - self.base) << BATCH_BITS
            self.base = self.cost
        return True

    def _empty_batch(self) -> int:
        batch = self.free_batch
        if batch == NO_BATCH:
            self.last_batch += 1
            return self.last_batch
        self.free_batch = self.batches[BATCH_WIDTH * batch]
        self.batches[BATCH_WIDTH * batch] = 0
        return batch

    def _pop_heap(self) -> int:
        """Sink the hole at the root to a leaf, then refill it: no comparison to mispredict."""
        least = self.heap[0]
        self.heap_size -= 1
        size = self.heap_size
        hole = 0
        child = 1
        while child < size:
            child += self.heap[child + 1] < self.heap[child]
            self.heap[hole] = self.heap[child]
            hole = child
            child = 2 * hole + 1
        if hole < size:
            self._sift_up(hole, self.heap[size])
        return least

    def _sift_up(self, hole: int, entry: int) -> None:
        while hole and entry < self.heap[(hole - 1) >> 1]:
            self.heap[hole] = self.heap[(hole - 1) >> 1]
            hole = (hole - 1) >> 1
        self.heap[hole] = entry
