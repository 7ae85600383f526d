cimport cython
from libc.stdint cimport int32_t, int64_t

from circumnav._search.arcs cimport Arcs
from circumnav._search.dated.bounds.table cimport Bounds
from circumnav._search.dated.timeline.window cimport Window
from circumnav._search.labels cimport Dominance, Label

cdef int64_t NONE, NO_LIMIT

@cython.final
cdef class Sweep:
    cdef Bounds bounds
    cdef Window window
    cdef Dominance dominance
    cdef Arcs incoming, outgoing
    cdef object start_nodes, start_sets
    cdef int64_t limit, surcharge, first_departure
    cdef readonly int64_t least_dropped
    cdef list labels, visits
    cdef int32_t[::1] landings_left, first, end, is_reached
    cdef dict pareto_sets

    @cython.locals(is_start=int32_t[::1], start=Py_ssize_t, nodes=int32_t[::1], turn=Py_ssize_t)
    cpdef run(self)

    @cython.locals(made=int64_t)
    cdef int _start(self, int64_t node) except -1

    @cython.locals(arcs=Arcs, steps=int64_t, arc=int64_t, before=int64_t, number=int64_t)
    cdef int _gather(self, int64_t node) except -1

    @cython.locals(
        arcs=Arcs, label=Label, stop=int64_t, made=int64_t, flights=int64_t, cost=int64_t,
        prefix=int64_t, laps=int64_t, visit=int64_t,
    )
    cdef inline int _extend(self, int64_t number, int64_t arc, int64_t node) except -1

    @cython.locals(landings_left=int64_t, has_flights=bint)
    cdef inline bint _can_finish(self, int64_t node, int64_t made, int64_t flights) except -1

    @cython.locals(to_go=int64_t, spare_flights=int64_t, pareto_set=list, label=Label)
    cdef int _offer(
        self, int64_t node, int64_t previous, int64_t arc, int64_t made, int64_t prefix,
        int64_t cost, int64_t flights, int64_t laps,
    ) except -1

    cdef inline bint _is_within(self, int64_t bound) noexcept

    @cython.locals(label=Label, node=int64_t)
    cdef _best_trips(self)

    cdef list _arc_ids(self, Label label)
