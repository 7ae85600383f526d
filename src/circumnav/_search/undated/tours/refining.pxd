cimport cython
from libc.stdint cimport int32_t, int64_t

from circumnav._globe.periods cimport Period
from circumnav._search.calendar.charges cimport Bill
from circumnav._search.undated.tours.lattice cimport Lattice, State
from circumnav._search.undated.tours.links cimport Links
from circumnav._search.undated.tours.memories cimport Memories
from circumnav._search.undated.tours.moves cimport Moves
from circumnav._search.undated.tours.table cimport Table

cdef int64_t NONE, NEEDS, STEPS_PER_TRY, STEPS_PER_ARC, STEPS_PER_STATE
cdef double UNREACHABLE

@cython.final
@cython.no_gc
cdef class Arrival:
    cdef State state
    cdef int64_t number, old, memory
    cdef Bill bill
    cdef Arrival twin

@cython.final
cdef class Refinement:
    cdef Moves moves
    cdef Table table
    cdef Lattice lattice
    cdef Memories memories
    cdef object axis, spend, numbers
    cdef list periods, stays, charges, states, newest, reached
    cdef int32_t[::1] arcs
    cdef int64_t[::1] lowest_layers, highest_layers
    cdef double limit
    cdef bint may_grow
    cdef int64_t arc_count, steps, first_in, last_in, first_out, last_out

    cpdef Lattice of_table(self, Table table)

    @cython.locals(start=State)
    cpdef Lattice of_lattice(self, Lattice lattice, Memories memories)

    @cython.locals(start=Arrival)
    cdef Lattice _run(self, int64_t node, int64_t old, int64_t old_count)

    @cython.locals(arrivals=list, first_arc=int64_t, days=int64_t, arrival=Arrival)
    cdef bint _leave_layer(self, int64_t layer, int64_t most_arcs, int64_t most_days) except -1

    @cython.locals(state=State, stop=int64_t, bill=Bill)
    cdef int _leave(self, Arrival arrival, int64_t layer) except -1

    @cython.locals(state=State, first=int64_t, last=int64_t, stay=Period, bill=Bill)
    cdef Bill _after_the_stay(self, Arrival arrival)

    @cython.locals(
        table=Table, links=Links, least=int64_t, spot=int64_t, need=int64_t, number=int64_t,
        link=int64_t, row=int64_t, head=int64_t, later=int64_t, room=double,
    )
    cdef int _leave_by_table(self, Arrival arrival, Bill bill, int64_t layer) except -1

    @cython.locals(move=Period, first=int64_t, last=int64_t, there=Arrival)
    cdef int _take_link(
        self, State tail, Bill bill, int64_t row, int64_t old, double room
    ) except -1

    @cython.locals(
        old=State, here=int64_t, arc=int64_t, row=int64_t, number=int64_t, node=int64_t,
        cost=double, first=int64_t, last=int64_t, memory=int64_t, head=State, there=Arrival,
        room=double,
    )
    cdef int _leave_by_lattice(self, Arrival arrival, Bill bill, Lattice lattice) except -1

    @cython.locals(arrival=Arrival)
    cdef Arrival _arrival(
        self, int64_t node, int64_t old, int64_t memory, int64_t first, int64_t last
    )

    @cython.locals(head=State, move=Period, at=int64_t, whole=int64_t)
    cdef int _add(
        self, State tail, int64_t row, Arrival there, int64_t first, int64_t last, Bill bill,
        double cost,
    ) except -1
