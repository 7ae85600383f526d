cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t

cdef int32_t NONE

@cython.final
cdef class Arcs:
    cdef readonly Py_ssize_t node_count, size
    cdef int32_t[::1] first, tails, heads, flights, ids
    cdef int64_t[::1] costs, tiebreaks, windings

    @cython.locals(row=Py_ssize_t, node=Py_ssize_t, rows=int32_t[::1])
    cdef _sorted_rows(self, int32_t[::1] tails)

    @cython.locals(arc=Py_ssize_t, tails=int32_t[::1])
    cpdef Arcs within(self, const uint8_t[::1] flags)

    @cython.locals(arc=Py_ssize_t, windings=int64_t[::1])
    cpdef Arcs levelled(self, int64_t[::1] heights)

    @cython.locals(other=Arcs)
    cdef Arcs _with_windings(self, windings)

    @cython.locals(node=Py_ssize_t, arc=Py_ssize_t, reached=bytearray, waiting=list)
    cpdef reachable(self, sources, dict jumps)

    @cython.locals(
        nodes=int32_t[::1], unmet=int32_t[::1],
        arc=Py_ssize_t, node=Py_ssize_t, done=Py_ssize_t, count=Py_ssize_t,
    )
    cpdef tails_first(self)
