cimport cython
from libc.stdint cimport int64_t

from circumnav._globe.periods cimport Period

cdef int64_t NO_LIMIT

@cython.final
cdef class Charges:
    cdef int64_t first_day, last_day
    cdef bint is_free
    cdef int64_t[::1] sums

    cpdef int64_t before(self, int64_t day) except -1

@cython.final
@cython.no_gc
cdef class Bill:
    cdef readonly int64_t first, last
    cdef int64_t[::1] sums

    cpdef int64_t on(self, int64_t day) except -1

    @cython.locals(lowest=int64_t, at=int64_t)
    cpdef int64_t least(self) except? -1

    @cython.locals(moved=Bill, start=int64_t)
    cdef Bill after_a_flight(self, int64_t days, int64_t first, int64_t last)

    @cython.locals(
        first_begin=int64_t, last_begin=int64_t, best_begin=int64_t, lowest=int64_t, unseen=int64_t,
        end=int64_t, paid=int64_t, at=int64_t,
    )
    cpdef int lower(self, Bill earlier, Period step, Charges charges) except -1

    @cython.locals(day=int64_t, paid=int64_t, at=int64_t)
    cdef int lower_after(
        self, Bill earlier, int64_t first, int64_t last, int64_t days, int64_t cost
    ) except -1

    @cython.locals(day=int64_t)
    cdef bint is_within(self, Bill other, int64_t margin) except -1
