cimport cython
from libc.stdint cimport int32_t, int64_t

from circumnav._globe.periods cimport Period
from circumnav._search.dated.timeline.boards cimport Boards

cdef int64_t UNKNOWN, NONE, MOST_DAYS_JOINED_SINGLY, POSITIONS_PER_REPORT

@cython.final
cdef class Onward:
    cdef int64_t kind, board, first, reached
    cdef Period stay

@cython.final
cdef class Waits:
    cdef Boards departures, arrivals
    cdef int64_t connection, size, count, node_count
    cdef readonly int64_t first_departure, first_day_node
    cdef readonly tuple flight_ends
    cdef tuple node_columns
    cdef object all_triples
    cdef int32_t[::1] triples, cities, days, flight_tails, flight_heads, target_nodes

    @cython.locals(arrivals=Boards, board=Py_ssize_t, in_city=list, ends_a_day=bint, at=Py_ssize_t)
    cdef int _join_arrivals(self, list onwards) except -1

    @cython.locals(
        day=int64_t, instant=int64_t, needs_node=bint, onward=Onward, stay=Period, node=int64_t,
        board=int64_t, first=int64_t, last=int64_t,
    )
    cdef int _add_arrival(self, Py_ssize_t at, list onwards, bint ends_a_day) except -1

    @cython.locals(
        departures=Boards, position=Py_ssize_t, end=Py_ssize_t, day=int64_t, is_long=bint
    )
    cdef int _join(self, int64_t node, Onward onward) except -1

    @cython.locals(departures=Boards, position=Py_ssize_t)
    cdef int _number_departures(self) except -1

    @cython.locals(
        departures=Boards, board=Py_ssize_t, position=Py_ssize_t, earlier=int64_t, node=int64_t,
        is_wanted=bint,
    )
    cdef int _number_days(self) except -1

    @cython.locals(wait=Py_ssize_t, head=int64_t)
    cdef int _resolve_targets(self) except -1

    cdef int64_t _new_node(self, Boards boards, Py_ssize_t position) except -1
    cdef int _add_to_target(self, int64_t tail, int64_t target, int64_t kind) except -1

    @cython.locals(at=Py_ssize_t)
    cdef int _add(self, int64_t tail, int64_t head, int64_t kind) except -1
