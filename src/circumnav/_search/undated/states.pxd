cimport cython
from libc.stdint cimport int32_t, int64_t

from circumnav._search.arcs cimport Arcs
from circumnav._search.labels cimport Dominance, Label

cdef int64_t NONE, UNREACHABLE, COST, TIEBREAK, LAPS, OTHER_COST, OTHER_TIEBREAK, FLIGHTS, PRICED
cdef int64_t WIDTH

@cython.final
cdef class States:
    cdef Arcs arcs
    cdef readonly int64_t nodes, all_stops, count
    cdef int32_t[::1] stops, stop_bits
    cdef int64_t[::1] bounds
    cdef int64_t flight_price

    cpdef inline int64_t after(self, int64_t made, int64_t node) except -2

    cpdef int64_t flights_to_go(self, int64_t state) except -1

    @cython.locals(row=int64_t, spare_flights=int64_t, bound=int64_t)
    cdef int set_bounds(self, Label label, Dominance dominance) except -1

    @cython.locals(cell=int64_t, goal=int64_t, column=int64_t, made=int64_t, node=int64_t)
    cpdef aim_at(self, list goals)

    @cython.locals(
        arcs=Arcs, state=int64_t, made=int64_t, node=int64_t, arc=int64_t, onward=int64_t,
        cost=int64_t, least=int64_t,
    )
    cpdef price_flights(self, int64_t price)

    cpdef tuple best_way_on(self, int64_t state)

    cpdef int64_t priced_way_on(self, int64_t state) except -1

    @cython.locals(
        arcs=Arcs, row=int64_t, arc=int64_t, state=int64_t, onward=int64_t,
        cost=int64_t, tiebreak=int64_t, flights=int64_t,
    )
    cdef int _look_ahead(self, int64_t made, int64_t node) except -1

    @cython.locals(best_cost=int64_t, best_tiebreak=int64_t, laps_differ=bint)
    cdef inline int _offer(self, int64_t row, int64_t cost, int64_t tiebreak, int64_t laps) except -1

    @cython.locals(known=int64_t)
    cdef inline int _offer_other(self, int64_t row, int64_t cost, int64_t tiebreak) except -1
