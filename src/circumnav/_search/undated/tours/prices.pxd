cimport cython
from libc.stdint cimport int32_t, int64_t

from circumnav._search.undated.tours.moves cimport Moves

cdef int64_t NO_LIMIT

@cython.final
cdef class Prices:
    cdef Moves moves
    cdef readonly int64_t stop_count, cap
    cdef readonly object rules
    cdef list clusters
    cdef int32_t[::1] members, first
    cdef double[::1] of_stops, of_clusters, inside, shared
    cdef double of_flight, allowance, margin
    cdef readonly double owed_at_first

    @cython.locals(moves=Moves, node=int64_t, row=int64_t, here=int64_t, there=int64_t)
    cdef int reduce(self, double[::1] costs) except -1

    @cython.locals(total=double, stop=int64_t, price=double, number=int64_t, at=int64_t, end=int64_t)
    cdef double owed(self, bytearray is_made) except? -1

    @cython.locals(row=int64_t, was_inside=bint, is_inside=bint, stops=list, cluster=frozenset)
    cpdef list shortfalls(self, list route)

    @cython.locals(at=Py_ssize_t, other=Py_ssize_t)
    cdef int _add_cluster(self, int64_t start, int64_t end, double price) except -1
