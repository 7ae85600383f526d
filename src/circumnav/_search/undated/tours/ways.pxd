cimport cython
from libc.stdint cimport int64_t

from circumnav._search.arcs cimport Arcs
from circumnav._search.calendar.durations cimport Duration

cdef int64_t NO_LIMIT, STEPS_PER_ARC, STEPS_PER_PAYMENT

@cython.final
@cython.trashcan(True)  # Freeing a long way must not take a call for each flight.
cdef class Way:
    cdef readonly int64_t cost, tiebreak, flights, laps, city
    cdef readonly Duration days
    cdef int64_t arc
    cdef Way previous

    cpdef bint is_cheaper(self, Way other) noexcept

    cpdef bint beats(self, Way other, bint is_capped) except -1

    @cython.locals(way=Way)
    cpdef list arcs(self)

@cython.locals(way=Way)
cpdef Way overland(int64_t city, Duration days, int64_t cost, int64_t tiebreak, int64_t laps)

@cython.locals(way=Way)
cpdef Way staying(int64_t city, Duration days)

@cython.final
cdef class WaySearch:
    cdef Arcs arcs
    cdef int64_t heading, kinds, cap
    cdef readonly int64_t least_lost
    cdef bint is_capped
    cdef list days
    cdef object budget

    @cython.locals(
        arcs=Arcs, settled=list, offered=list, heap=list, steps=int64_t, held=int64_t, way=Way,
        longer=Way, arc=int64_t,
    )
    cpdef list from_city(self, Way start)

    @cython.locals(arcs=Arcs)
    cdef int _extend(self, Way way, int64_t arc, Way longer) except -1

    @cython.locals(rival=Way, has_the_laps=bint, other_laps=list)
    cdef bint _is_dropped(self, Way way, list rivals) except -1
