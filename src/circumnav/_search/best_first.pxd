cimport cython
from libc.stdint cimport int32_t, int64_t

from circumnav._search.arcs cimport Arcs
from circumnav._search.arrivals cimport Arrival, Rule

cdef int64_t NONE, UNREACHABLE

@cython.final
cdef class States:
    cdef Arcs arcs
    cdef readonly int64_t nodes, all_stops, count
    cdef int32_t[::1] stop_bits
    cdef int64_t[::1] cost_to_go, ties_to_go, fewest_to_go

    cpdef inline int64_t after(self, int64_t entered, int64_t node) except -2

    @cython.locals(arrival=Arrival)
    cpdef aim_by(self, Search backward, int64_t goal)

    @cython.locals(arcs=Arcs, entered=int64_t, node=int64_t, arc=int64_t, after=int64_t)
    cpdef aim_at(self, list goals)

    @cython.locals(state=int64_t)
    cdef int _reset(self, list goals) except -1

    @cython.locals(known=int64_t)
    cdef inline int _lower(self, int64_t state, int64_t cost, int64_t ties, int64_t fewest) except -1

@cython.final
cdef class Search:
    cdef States states
    cdef Arcs arcs
    cdef Rule rule
    cdef list fronts, settled, heap

    @cython.locals(start=Arrival, arrival=Arrival)
    cpdef Arrival run(self, int64_t source, int64_t goal=*)

    cpdef walk(self, Arrival arrival)

    @cython.locals(arrival=Arrival, fewest=int64_t, most=int64_t)
    cpdef int64_t lap_spread(self)

    @cython.locals(
        states=States, arcs=Arcs, entered=int64_t, node=int64_t, arc=int64_t, state=int64_t,
        cost=int64_t, ties=int64_t, front=list, arrival=Arrival,
    )
    cdef int _extend(self, Arrival walk, int64_t number) except -1
