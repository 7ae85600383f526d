cimport cython
from libc.stdint cimport int32_t, int64_t

cdef int64_t BATCH_WIDTH, NO_BATCH, BATCH_BITS, BATCH_MASK, REBASE_GAP, SLOTS

@cython.final
cdef class CostQueue:
    cdef int64_t cost, base
    cdef Py_ssize_t heap_size, start, end, last_batch, free_batch, popped_batch
    cdef int64_t[::1] slot_cost, heap
    cdef int32_t[::1] slot_batch, batches

    @cython.locals(slot=Py_ssize_t, head=Py_ssize_t, batch=Py_ssize_t, is_open=bint)
    cdef int push(self, int64_t cost, int32_t city) except -1

    @cython.locals(entry=int64_t, index=Py_ssize_t)
    cdef bint pop(self) except -1

    @cython.locals(batch=Py_ssize_t)
    cdef inline Py_ssize_t _empty_batch(self) except -1

    @cython.locals(least=int64_t, size=Py_ssize_t, hole=Py_ssize_t, child=Py_ssize_t)
    cdef inline int64_t _pop_heap(self) except -1

    cdef inline int _sift_up(self, Py_ssize_t hole, int64_t entry) except -1
