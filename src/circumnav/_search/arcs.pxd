cimport cython
from libc.stdint cimport int64_t

cdef int64_t NONE

@cython.final
cdef class Arcs:
    cdef readonly Py_ssize_t node_count
    cdef int64_t[::1] first, tails, heads, costs, laps, flights, ids

    @cython.locals(
        size=Py_ssize_t, given=Py_ssize_t, node=Py_ssize_t, arc=Py_ssize_t, is_twin=bint,
        first_given=int64_t[::1], next_given=int64_t[::1], latest_to=int64_t[::1],
    )
    cdef void _fill(
        self, int64_t[::1] tails, int64_t[::1] heads, int64_t[::1] costs,
        int64_t[::1] laps, int64_t[::1] flights, int64_t[::1] ids,
    )

    @cython.locals(arc=Py_ssize_t, laps=int64_t[::1])
    cpdef Arcs mirrored(self)

    @cython.locals(arc=Py_ssize_t, tails=int64_t[::1])
    cpdef Arcs within(self, int64_t[::1] nodes)

    @cython.locals(node=Py_ssize_t, arc=Py_ssize_t, reached=int64_t[::1])
    cpdef reachable(self, Py_ssize_t source)
