cimport cython
from libc.stdint cimport int64_t

from circumnav._globe.periods cimport Period
from circumnav._search.undated.tours.cells cimport Cells
from circumnav._search.undated.tours.links cimport Links
from circumnav._search.undated.tours.moves cimport Moves
from circumnav._search.undated.tours.prices cimport Prices

cdef int64_t NONE, STEPS_PER_LINK, STEPS_PER_SPOT
cdef double UNREACHABLE

@cython.final
cdef class Table:
    cdef Links links
    cdef Moves moves
    cdef Cells cells
    cdef readonly object axis
    cdef readonly int64_t steps, columns
    cdef int64_t unreachable
    cdef bytearray useful
    cdef list stays
    cdef bint is_timeless
    cdef int64_t start, goal, layers, shared, own, sliding, first_leaving, last_leaving, best_day
    cdef int64_t[::1] first_days, last_days, move_firsts, move_lasts, move_days, offsets
    cdef int64_t[::1] lowest_layers, highest_layers
    cdef double[::1] costs

    @cython.locals(
        links=Links, count=int64_t, first=int64_t, end=int64_t, link=int64_t, per_link=int64_t
    )
    cdef int _make_room(self, int64_t layer, int64_t node) except -1

    @cython.locals(stop=int64_t)
    cdef bint _is_left_in(self, int64_t layer, int64_t node) except -1
    cdef inline bint _is_useful(self, int64_t layer, int64_t row) except -1

    @cython.locals(layer=int64_t, node=int64_t, has_rows=bint, is_used=bint)
    cpdef double fill(self, Prices prices) except? -1

    @cython.locals(top=int64_t, spot=int64_t, need=int64_t)
    cdef double _least_from_home(self) except? -1

    @cython.locals(day_zero=int64_t, column=int64_t)
    cdef double least(
        self, int64_t layer, int64_t spot, int64_t need, int64_t first, int64_t last
    ) except? -1

    @cython.locals(days=int64_t)
    cdef double after(
        self, int64_t layer, int64_t row, int64_t spot, int64_t need, int64_t first, int64_t last
    ) except? -1

    @cython.locals(links=Links, spot=int64_t, need=int64_t, day=int64_t, layer=int64_t, link=int64_t)
    cpdef list route(self)

    @cython.locals(
        links=Links, node=int64_t, best=int64_t, lowest=double, arrival=int64_t, stay=Period,
        first_leaving=int64_t, last_leaving=int64_t, first=int64_t, last=int64_t, number=int64_t,
        link=int64_t, row=int64_t, later=int64_t, cost=double,
    )
    cdef int64_t _best_link(self, int64_t layer, int64_t spot, int64_t need, int64_t day) except -2

    @cython.locals(links=Links, later=int64_t, first=int64_t, number=int64_t, memory=int64_t)
    cdef int _fill_timeless(self, int64_t layer, int64_t node) except -1

    @cython.locals(memories=int64_t, width=int64_t, shared_list=int64_t, memory=int64_t, stay=Period)
    cdef int _fill_timed(self, int64_t layer, int64_t node) except -1

    @cython.locals(
        links=Links, first_arrival=int64_t, last_arrival=int64_t,
        link=int64_t, row=int64_t, days=int64_t, first=int64_t, last=int64_t,
    )
    cdef int _leave(self, int64_t layer, int64_t number, int64_t target) except -1

    @cython.locals(
        first_out=int64_t, last_out=int64_t, first=int64_t, last=int64_t, target=int64_t,
        source=int64_t, length=int64_t, early=int64_t,
    )
    cdef int _stay(self, int64_t layer, int64_t spot, Period stay) except -1

    @cython.locals(seen=int64_t, arrival=int64_t)
    cdef int _wait(
        self, int64_t target, int64_t count, int64_t source, int64_t length, int64_t reach
    ) except -1

    @cython.locals(covered=int64_t, step=int64_t)
    cdef int64_t _slid(self, int64_t source, int64_t length, int64_t span) except -1

    cdef inline int64_t _width(self, int64_t layer) except -1
    @cython.locals(node=int64_t, memory=int64_t)
    cdef inline int64_t _row(self, int64_t layer, int64_t spot) except -1
