cimport cython
from libc.stdint cimport int32_t, int64_t

from circumnav._globe.periods cimport Period
from circumnav._search.calendar.charges cimport Bill, Charges
from circumnav._search.undated.tours.cells cimport Cells
from circumnav._search.undated.tours.moves cimport Moves
from circumnav._search.undated.tours.prices cimport Prices

cdef int64_t NONE, FOREVER, NO_LIMIT, STEPS_PER_STATE, STEPS_PER_ARC, DAYS_PER_STEP
cdef double UNREACHABLE

@cython.final
@cython.no_gc
cdef class State:
    cdef int32_t node, first_in, last_in, first_out, last_out, first_arc, end_arc
    cdef int64_t day_zero

@cython.final
cdef class Lattice:
    cdef Moves moves
    cdef Cells cells
    cdef readonly object axis
    cdef readonly int64_t steps, size
    cdef readonly list states
    cdef list stays, charges
    cdef int64_t first_goal, sliding, best_day, first_in_limit, last_in_limit
    cdef double owed
    cdef int32_t[:] rows, heads, firsts, lasts
    cdef int32_t[::1] days, sources
    cdef double[::1] costs

    @cython.locals(size=int64_t, days=int64_t, state=State, arc=int64_t)
    cdef int _make_room(self) except -1

    @cython.locals(number=int64_t, state=State, row=int64_t, width=int64_t)
    cpdef double fill(self, Prices prices) except? -1

    @cython.locals(day_zero=int64_t, lowest=double, day=int64_t, paid=int64_t, cost=double)
    cdef double after(
        self, int64_t arc, int64_t first, int64_t last, Bill bill, double limit
    ) except? -1

    @cython.locals(state=State, day=int64_t, arc=int64_t)
    cpdef list route(self)

    @cython.locals(bill=Bill, stay=Period)
    cdef Bill leaving(self, State state, Bill arrived)

    @cython.locals(start=State, lowest=double, day=int64_t)
    cdef double _least_from_home(self) except? -1

    @cython.locals(
        bill=Bill, best=int64_t, lowest=double, best_day=int64_t, arc=int64_t, cost=double
    )
    cdef int64_t _best_arc(self, State state, int64_t day) except -2

    @cython.locals(
        cells=Cells, charges=Charges, arc=int64_t, row=int64_t, first=int64_t, cost=double,
        source=int64_t, length=int64_t, stay=Period, width=int64_t,
    )
    cdef int _fill_state(self, State state) except -1

    @cython.locals(
        first_out=int64_t, last_out=int64_t, first=int64_t, last=int64_t, target=int64_t,
        source=int64_t, length=int64_t, early=int64_t,
    )
    cdef int _stay(self, State state, Period stay) except -1

    @cython.locals(lowest=double, seen=int64_t, arrival=int64_t)
    cdef int _wait(
        self, int64_t target, int64_t count, int64_t source, int64_t length, int64_t reach
    ) except -1

    @cython.locals(covered=int64_t, step=int64_t)
    cdef int64_t _slid(self, int64_t source, int64_t length, int64_t span) except -1
