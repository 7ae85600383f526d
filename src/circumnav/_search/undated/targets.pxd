cimport cython
from libc.stdint cimport int64_t

from circumnav._search.labels cimport Label

cdef int64_t UNREACHABLE

@cython.final
cdef class Distances:
    cdef int64_t[::1] costs, flights

    @cython.locals(label=Label, city=int64_t)
    cdef int _lower(self, list labels) except -1

@cython.final
cdef class Target:
    cdef Distances distances
    cdef int64_t max_flights, most_flights
    cdef int64_t[::1] limit_by_flights

    @cython.locals(limit=int64_t)
    cdef bint is_in_reach(self, int64_t city, int64_t cost, int64_t flights) except -1
