cimport cython
from libc.stdint cimport int16_t, int32_t, int64_t

from circumnav._search.arcs cimport Arcs
from circumnav._search.dated.minplus cimport Cells

cdef int64_t NONE, SATURATED, LAP_KINDS

@cython.final
cdef class Bounds:
    cdef Arcs arcs
    cdef Cells cells
    cdef int32_t[::1] stops, groups, is_live
    cdef int16_t[::1] weights
    cdef bint in_order, eastward
    cdef int64_t all_made, block_bits, width, blocks, row_size, first_kept, cost_weight
    cdef readonly int64_t flight_price, unit

    cdef int64_t after(self, int64_t made, int64_t stop) noexcept

    @cython.locals(
        cell=int64_t, best=int64_t, worst=int64_t, kind=int64_t, value=int64_t, total=int64_t
    )
    cdef int64_t to_go(self, int64_t node, int64_t made, int64_t laps) except -1

    @cython.locals(arc=Py_ssize_t)
    cpdef weigh(self, int64_t cost_weight, int64_t flight_price, int64_t unit)

    @cython.locals(nodes=int32_t[::1], finishes=dict, node=int64_t, row=int64_t, turn=Py_ssize_t)
    cdef int _fill_block(self, window, int64_t first_made) except -1

    cdef int _finish(self, int64_t cell, int64_t cost, int64_t laps) except -1

    @cython.locals(
        arcs=Arcs, row=int64_t, arc=int64_t, head=int64_t, stop=int64_t
    )
    cdef int _look_ahead(self, int64_t node, int64_t first_made, bytes is_inside) except -1

    @cython.locals(run=int64_t, made=int64_t, after=int64_t)
    cdef int _make_stop(
        self, int64_t arc, int64_t stop, int64_t node, int64_t target, int64_t first_made
    ) except -1

    @cython.locals(width=int64_t, cost=int16_t, kind=int64_t, shifted=int64_t, new_kind=int64_t)
    cdef int _lower(self, int64_t arc, int64_t target, int64_t source, int64_t length) except -1

    cdef inline int64_t _kept_cell(self, int64_t node, int64_t made) except -1

    cdef inline int64_t _weight(self, int64_t cost, int64_t flights) except -1
