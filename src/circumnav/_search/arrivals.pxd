cimport cython
from libc.stdint cimport int64_t

cdef int EITHER_WAY, LAPS_IGNORED
cdef int64_t MAX_ARRIVALS, MAX_STEPS, STEPS_PER_REPORT

@cython.final
cdef class Arrival:
    cdef readonly int64_t cost, ties, laps, length
    cdef int64_t state, previous, arc, cost_bound, ties_bound
    cdef readonly bint beaten

cdef bint is_before(Arrival first, Arrival second) noexcept

@cython.final
cdef class Rule:
    cdef int kind
    cdef bint capped
    cdef int64_t enough_laps, slack, max_ties, max_arrivals, arrival_count, steps, next_report
    cdef tuple progress

    cdef bint will_do(self, int64_t laps) noexcept

    @cython.locals(rank=Py_ssize_t, rival=Arrival, arrival=Arrival)
    cpdef Arrival admit(self, list front, int64_t cost, int64_t ties, int64_t laps)

    cdef int count_steps(self, int64_t steps) except -1

    @cython.locals(rival=Arrival, other_laps=int64_t)
    cdef bint _is_beaten(
        self, list front, Py_ssize_t rank, int64_t cost, int64_t ties, int64_t laps
    ) except -1
