cimport cython
from libc.stdint cimport int64_t

from circumnav._search.arcs cimport Arcs

cdef int64_t NONE, UNREACHABLE, MAX_ARRIVALS, MAX_STEPS, STEPS_PER_PULSE

@cython.final
cdef class Arrival:
    cdef readonly int64_t cost, flights, laps
    cdef int64_t state, bound, previous, arc
    cdef bint beaten

cdef bint is_before(Arrival first, Arrival second) noexcept

@cython.final
cdef class Search:
    cdef Arcs arcs
    cdef bint either_way, capped
    cdef int64_t enough_laps, max_flights, stop_count, arrival_count, steps
    cdef int64_t[::1] cost_to_go, flights_to_go
    cdef list fronts, settled, heap
    cdef object pulse

    @cython.locals(arrival=Arrival, next_pulse=int64_t)
    cpdef Arrival run(self, int64_t source, int64_t goal=*)

    cpdef list walk(self, Arrival arrival)

    @cython.locals(arrival=Arrival, fewest=int64_t, most=int64_t)
    cpdef int64_t lap_spread(self)

    @cython.locals(arrival=Arrival)
    cpdef aim_by(self, Search backward, int64_t goal)

    @cython.locals(entered=int64_t, node=int64_t, arc=int64_t, after=int64_t)
    cpdef aim_at(self, int64_t goal)

    @cython.locals(state=int64_t)
    cdef void _reset_bounds(self, int64_t goal)

    cdef inline void _lower(self, int64_t state, int64_t cost, int64_t flights)

    cdef inline int64_t _all_stops(self) noexcept

    @cython.locals(stop=int64_t)
    cdef inline int64_t _state_after(self, int64_t entered, int64_t node) noexcept

    @cython.locals(
        node=int64_t, entered=int64_t, arc=int64_t, after=int64_t,
        new_cost=int64_t, new_flights=int64_t, new_laps=int64_t,
    )
    cdef void _extend(
        self, int64_t previous, int64_t state, int64_t cost, int64_t flights, int64_t laps
    )

    @cython.locals(front=list, rank=Py_ssize_t, rival=Arrival, arrival=Arrival)
    cdef void _offer(
        self, int64_t previous, int64_t arc, int64_t state,
        int64_t cost, int64_t flights, int64_t laps,
    )

    @cython.locals(rival=Arrival, other_laps=int64_t)
    cdef bint _is_beaten(self, list front, Py_ssize_t rank, int64_t flights, int64_t laps) except -1
