cimport cython
from libc.stdint cimport int64_t

from circumnav._search.arcs cimport Arcs
from circumnav._search.arrivals cimport Arrival, Rule
from circumnav._search.undated.states cimport States

cdef int64_t NONE, UNREACHABLE

@cython.final
cdef class Search:
    cdef States states
    cdef Arcs arcs
    cdef Rule rule
    cdef list fronts, heap
    cdef readonly list settled

    @cython.locals(start=Arrival, arrival=Arrival)
    cpdef Arrival run(self, int64_t source, int64_t goal=*)

    cpdef walk(self, Arrival arrival)

    @cython.locals(arrival=Arrival, fewest=int64_t, most=int64_t)
    cpdef int64_t lap_spread(self)

    @cython.locals(
        states=States, arcs=Arcs, entered=int64_t, node=int64_t, arc=int64_t, state=int64_t,
        cost=int64_t, ties=int64_t, fewest=int64_t, front=list, arrival=Arrival,
    )
    cdef int _extend(self, Arrival walk, int64_t number) except -1
