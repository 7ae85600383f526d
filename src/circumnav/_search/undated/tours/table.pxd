cimport cython
from libc.stdint cimport int64_t

from circumnav._search.undated.tours.cells cimport Cells
from circumnav._search.undated.tours.links cimport Links
from circumnav._search.undated.tours.moves cimport Moves
from circumnav._search.undated.tours.prices cimport Prices

cdef int64_t NONE, NEEDS, STEPS_PER_SPOT
cdef double UNREACHABLE

@cython.final
cdef class Table:
    cdef Links links
    cdef Moves moves
    cdef Cells cells
    cdef readonly int64_t steps
    cdef int64_t start, goal, layers
    cdef double owed
    cdef int64_t[::1] lowest_layers, highest_layers
    cdef double[::1] costs

    @cython.locals(layer=int64_t, node=int64_t)
    cpdef double fill(self, Prices prices) except? -1

    cdef double at(self, int64_t layer, int64_t spot, int64_t need) except? -1

    @cython.locals(links=Links, spot=int64_t, need=int64_t, layer=int64_t, link=int64_t)
    cpdef list route(self)

    @cython.locals(
        links=Links, best=int64_t, lowest=double, number=int64_t, link=int64_t, row=int64_t,
        later=int64_t, cost=double,
    )
    cdef int64_t _best_link(self, int64_t layer, int64_t spot, int64_t need) except -2

    @cython.locals(
        links=Links, later=int64_t, first=int64_t, number=int64_t, memory=int64_t, column=int64_t
    )
    cdef int _fill_node(self, int64_t layer, int64_t node) except -1

    @cython.locals(stop=int64_t)
    cdef bint _is_left_in(self, int64_t layer, int64_t node) except -1

    @cython.locals(links=Links, lists=int64_t, steps=int64_t, layer=int64_t, node=int64_t)
    cdef int64_t _steps_of_a_fill(self) except -1

    cdef inline int64_t _column(self, int64_t layer, int64_t spot) noexcept
