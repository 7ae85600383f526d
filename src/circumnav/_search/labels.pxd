cimport cython
from libc.stdint cimport int64_t

cdef int64_t STEPS_PER_LABEL, STEPS_PER_PAYMENT

@cython.final
cdef class Label:
    cdef readonly int64_t cost, tiebreak, flights, laps
    cdef int64_t state, previous, arc, cost_bound, tiebreak_bound
    cdef readonly bint is_dominated

cdef bint is_more_promising(Label first, Label second) noexcept

@cython.final
cdef class Dominance:
    cdef bint needs_laps, eastward, is_capped
    cdef int64_t enough_laps, max_flights
    cdef readonly int64_t unpaid_steps
    cdef object budget

    cpdef bint accepts(self, int64_t laps) noexcept

    @cython.locals(rank=Py_ssize_t, rival=Label, label=Label)
    cpdef Label admit(
        self, list pareto_set, int64_t cost, int64_t tiebreak, int64_t flights, int64_t laps
    )

    cdef int count_steps(self, int64_t steps, int64_t labels_held) except -1

    @cython.locals(rival=Label, other_laps=int64_t)
    cdef bint _is_dominated(
        self, list pareto_set, Py_ssize_t rank, int64_t flights, int64_t laps
    ) except -1
