cimport cython
from libc.stdint cimport int32_t, int64_t

from circumnav._search.arcs cimport Arcs

cdef int64_t NONE, NO_LIMIT

@cython.final
cdef class Window:
    cdef Arcs arcs
    cdef int32_t[::1] stops, days, order
    cdef int64_t[::1] stays, most_nights, least_nights
    cdef readonly object latest_first
    cdef readonly list starts
    cdef readonly dict finishes
    cdef readonly int64_t arc_count

    cdef bint allows(self, int64_t node, int64_t nights) except -1

    @cython.locals(arcs=Arcs, turn=Py_ssize_t, node=int64_t, arc=int64_t, nights=int64_t)
    cdef int _count_forwards(self, int64_t last_day) except -1

    @cython.locals(arcs=Arcs, turn=Py_ssize_t, node=int64_t, arc=int64_t, least=int64_t)
    cdef int _count_backwards(self, int64_t least_left_out) except -1

    @cython.locals(stop=int64_t)
    cdef inline int64_t _nights_on(self, int64_t arc) except -1
