cimport cython
from libc.stdint cimport int64_t

from circumnav._search.arcs cimport Arcs
from circumnav._search.labels cimport Dominance, Label
from circumnav._search.undated.states cimport States
from circumnav._search.undated.targets cimport Target

cdef int64_t NONE, UNREACHABLE

@cython.final
cdef class BestFirst:
    cdef States states
    cdef Arcs arcs
    cdef Dominance dominance
    cdef list targets, all_sets, heap
    cdef dict few_sets, alike
    cdef readonly list settled

    @cython.locals(start=Label)
    cdef int _start(self, int64_t source) except -1

    @cython.locals(label=Label)
    cdef Label _next_at(self, int64_t goal, int64_t limit)

    cdef bint _is_outranked(self, Label label) except -1

    cpdef arc_ids(self, Label label)

    @cython.locals(label=Label, fewest=int64_t, most=int64_t)
    cpdef int64_t lap_spread(self)

    @cython.locals(
        states=States, arcs=Arcs, made=int64_t, node=int64_t, arc=int64_t, state=int64_t,
        cost=int64_t, tiebreak=int64_t, flights=int64_t, laps=int64_t, steps=int64_t,
        prefix=int64_t, stop=int64_t, pareto_set=list, longer=Label,
    )
    cdef int _extend(self, Label label, int64_t number) except -1

    @cython.locals(pareto_set=list)
    cdef inline list _pareto_set(self, int64_t state, int64_t prefix)

    @cython.locals(to_go=int64_t, target=Target)
    cdef inline bint _is_hopeful(self, int64_t state, int64_t cost, int64_t flights) except -1
