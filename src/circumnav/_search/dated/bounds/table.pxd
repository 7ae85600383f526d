cimport cython
from libc.stdint cimport int16_t, int32_t, int64_t

from circumnav._search.arcs cimport Arcs
from circumnav._search.dated.bounds.minplus cimport Cells
from circumnav._search.dated.timeline.window cimport Window

cdef int64_t NONE, SATURATED, LAP_KINDS

@cython.final
cdef class Bounds:
    cdef Arcs arcs
    cdef Cells cells
    cdef Window window
    cdef object days
    cdef int32_t[::1] stops, groups, following, has_a_way_on
    cdef int64_t[::1] nights
    cdef int16_t[::1] weights
    cdef bint is_fixed, eastward
    cdef int64_t set_count, padded_count, width, row_size, spare_row, table, cost_price
    cdef readonly int64_t flight_price, unit

    cdef int64_t after(self, int64_t made, int64_t stop) except -2

    @cython.locals(
        cell=int64_t, best=int64_t, worst=int64_t, kind=int64_t, value=int64_t, total=int64_t
    )
    cdef int64_t to_go(self, int64_t node, int64_t made, int64_t laps) except -1

    @cython.locals(least=int64_t, node=int64_t, made=int64_t)
    cpdef int64_t least_from(self, nodes, sets) except -1

    @cython.locals(arcs=Arcs, arc=Py_ssize_t)
    cdef int _weigh_arcs(self) except -1

    @cython.locals(
        nodes=int32_t[::1], turn=Py_ssize_t, node=int64_t, row=int64_t, cell=int64_t, kind=int64_t
    )
    cdef int _fill_block(self, int64_t first_set, dict last_legs) except -1

    @cython.locals(
        window=Window, fewest=int64_t, most=int64_t, candidates=int32_t[::1], nodes=int32_t[::1],
        count=Py_ssize_t, turn=Py_ssize_t, node=int32_t,
    )
    cdef int32_t[::1] _nodes_of_block(self, int64_t first_set)

    @cython.locals(kind=int64_t)
    cdef int _finish(self, int64_t cell, int64_t weight, int64_t winding) except -1

    @cython.locals(arcs=Arcs, row=int64_t, arc=int64_t, head=int64_t, stop=int64_t)
    cdef int _look_ahead(self, int64_t node, int64_t first_set) except -1

    @cython.locals(
        least=int64_t, most=int64_t, has_any=bint, made=int64_t, after=int64_t,
        source=int64_t, target=int64_t, kind=int64_t, value=int16_t,
    )
    cdef bint _gather_after_stop(self, int64_t node, int64_t first_set, int64_t stop) except -1

    @cython.locals(weight=int16_t, winding=int64_t)
    cdef inline int _lower_row(self, int64_t target, int64_t source, int64_t arc) except -1

    @cython.locals(width=int64_t, kind=int64_t, new_kind=int64_t)
    cdef int _lower_shifted(
        self, int64_t target, int64_t source, int16_t weight, int64_t winding
    ) except -1

    cdef inline int64_t _table_cell(self, int64_t node, int64_t made) except -1

    cdef inline int64_t _weight(self, int64_t cost, int64_t surcharge) except -1
