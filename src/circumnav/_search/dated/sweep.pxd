cimport cython
from libc.stdint cimport int32_t, int64_t

from circumnav._search.arcs cimport Arcs
from circumnav._search.arrivals cimport Arrival, Rule
from circumnav._search.dated.bounds cimport Bounds

cdef int64_t NONE, NO_LIMIT

@cython.final
cdef class Sweep:
    cdef Bounds bounds, fewest
    cdef Rule rule
    cdef Arcs arcs
    cdef int64_t limit
    cdef readonly int64_t least_dropped
    cdef readonly list kept
    cdef int32_t[::1] first, end
    cdef dict fronts

    @cython.locals(arrival=Arrival, node=int64_t)
    cpdef list run(self, window)

    @cython.locals(arrival=Arrival)
    cpdef list walk(self, Py_ssize_t number)

    @cython.locals(
        arcs=Arcs, steps=int64_t, arc=int64_t, before=int64_t, number=int64_t, arrival=Arrival,
        stop=int64_t, made=int64_t, cost=int64_t, laps=int64_t,
    )
    cdef int _gather(self, int64_t node) except -1

    @cython.locals(to_go=int64_t, spare=int64_t, front=list, arrival=Arrival)
    cdef bint _offer(
        self, int64_t node, int64_t previous, int64_t arc, int64_t made,
        int64_t cost, int64_t flights, int64_t laps,
    ) except -1

    cdef inline bint _is_within(self, int64_t bound) noexcept
