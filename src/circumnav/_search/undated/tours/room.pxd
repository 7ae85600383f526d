cimport cython
from libc.stdint cimport int64_t

from circumnav._globe.periods cimport Period

cdef int64_t NONE, FOREVER

@cython.final
cdef class Room:
    cdef Period trip, start
    cdef bint counts_days, has_charges
    cdef list stays, charges
    cdef int64_t stop_count, least_left, most_left, nights_made, most_urgent
    cdef int64_t deadline, next_deadline
    cdef int64_t[::1] nights, deadlines, least_days, most_days

    @cython.locals(stop=int64_t)
    cdef int measure(self, bytearray is_made) except -1

    @cython.locals(
        trip=Period, least_left=int64_t, most_left=int64_t, deadline=int64_t, first=int64_t,
        last=int64_t,
    )
    cdef Period after(self, int64_t stop, Period left)
