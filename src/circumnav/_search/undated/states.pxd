cimport cython
from libc.stdint cimport int32_t, int64_t

from circumnav._search.arcs cimport Arcs
from circumnav._search.arrivals cimport Arrival, Rule

cdef int64_t NONE, UNREACHABLE, COST, TIES, LAPS, OTHER_COST, OTHER_TIES, FEWEST, WIDTH

@cython.final
cdef class States:
    cdef Arcs arcs
    cdef readonly int64_t nodes, all_stops, count
    cdef int32_t[::1] stop_bits
    cdef int64_t[::1] bounds

    cpdef inline int64_t after(self, int64_t entered, int64_t node) except -2

    cdef int64_t fewest_to_go(self, int64_t state) except -1

    @cython.locals(at=int64_t)
    cdef int estimate(self, Arrival arrival, Rule rule) except -1

    @cython.locals(arrival=Arrival, at=int64_t)
    cpdef aim_by(self, list settled, int64_t goal)

    @cython.locals(entered=int64_t, node=int64_t)
    cpdef aim_at(self, list goals)

    @cython.locals(
        arcs=Arcs, at=int64_t, arc=int64_t, after=int64_t, cost=int64_t, ties=int64_t, laps=int64_t
    )
    cdef int _look_ahead(self, int64_t entered, int64_t node) except -1

    @cython.locals(at=int64_t)
    cdef int _reset(self, list goals) except -1

    @cython.locals(best_cost=int64_t, best_ties=int64_t, is_other=bint)
    cdef inline int _lower(self, int64_t at, int64_t cost, int64_t ties, int64_t laps) except -1

    @cython.locals(known=int64_t)
    cdef inline int _lower_other(self, int64_t at, int64_t cost, int64_t ties) except -1
