cimport cython
from libc.stdint cimport int64_t

cdef int64_t STEPS_PER_LABEL, STEPS_PER_PAYMENT, PREFIX_BASE, PREFIX_ROOM

@cython.final
cdef class Label:
    cdef readonly int64_t cost, tiebreak, flights, laps, prefix
    cdef int64_t state, previous, arc, cost_bound, tiebreak_bound
    cdef readonly bint is_dominated

cdef bint is_more_promising(Label first, Label second) noexcept

@cython.final
cdef class Dominance:
    cdef bint needs_laps, eastward, is_capped
    cdef int64_t enough_laps, max_flights, orders
    cdef readonly int64_t unpaid_steps
    cdef object budget

    cpdef bint accepts(self, int64_t laps) noexcept

    cdef inline int64_t prefix_after(self, int64_t prefix, int64_t stop) except -1

    @cython.locals(rank=Py_ssize_t, rival=Label, label=Label)
    cpdef Label admit(
        self, list pareto_set, int64_t cost, int64_t tiebreak, int64_t flights, int64_t laps,
        int64_t prefix,
    )

    cdef int count_steps(self, int64_t steps, int64_t labels_held) except -1

    @cython.locals(rival=Label, other_laps=int64_t)
    cdef bint _is_dominated(
        self, list pareto_set, Py_ssize_t rank, int64_t flights, int64_t laps, int64_t prefix
    ) except -1

    @cython.locals(
        has_more_laps=bint, has_fewer_laps=bint, alike=int64_t, position=Py_ssize_t, rival=Label
    )
    cdef bint _is_outranked(
        self, list pareto_set, Py_ssize_t rank, int64_t flights, int64_t laps, int64_t prefix
    ) except -1
