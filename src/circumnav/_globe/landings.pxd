cimport cython
from libc.stdint cimport int32_t, int64_t

cdef int64_t DAY, HALF_A_DAY, UNKNOWN, TOLERANCE, ROWS_PER_REPORT, ZONES
cdef int64_t USUAL_METRES_AN_HOUR, MOST_METRES_AN_HOUR

@cython.final
cdef class Side:
    cdef int32_t[::1] zones, clocks, offsets, local_times, instants
    cdef readonly tuple results
    cdef dict steady_offsets

    cdef int put_written(self, Py_ssize_t row, int64_t day) except -1
    cdef int put_instant(self, Py_ssize_t row, int64_t instant) except -1
    cdef int64_t written_on(self, Py_ssize_t row, int64_t day) except -1
    cdef int64_t instant_or(self, Py_ssize_t row, int64_t clock) except -1

    @cython.locals(offset=int64_t)
    cdef int64_t instant(self, Py_ssize_t row, int64_t local_time) except -1

    @cython.locals(offset=int64_t)
    cdef int64_t local_time(self, Py_ssize_t row, int64_t instant) except -1

    cdef int64_t _steady_offset(self, int64_t zone, int64_t day) except? -1

@cython.final
cdef class Landings:
    cdef Side departures, arrivals
    cdef int32_t[::1] durations, metres

    @cython.locals(row=Py_ssize_t, day=int64_t, arrival_day=int64_t)
    cpdef run(
        self, int32_t[::1] depart_days, int32_t[::1] arrive_days, int32_t[::1] days_later,
        int32_t[::1] outcomes,
    )

    @cython.locals(arrivals=Side, leaves=int64_t, lands=int64_t, is_after=bint)
    cdef int _land_on(self, Py_ssize_t row, int64_t day) except -1

    @cython.locals(
        arrivals=Side, duration=int64_t, quickest=int64_t, leaves=int64_t, soonest=int64_t,
        day=int64_t, agrees=bint,
    )
    cdef int _land_at_clock(self, Py_ssize_t row) except -1

    @cython.locals(arrivals=Side, duration=int64_t, leaves=int64_t, metres=int64_t)
    cdef int _land_after_flying(self, Py_ssize_t row) except -1

cpdef int64_t quickest_minutes(int64_t metres) except -1

@cython.locals(row=Py_ssize_t)
cpdef too_short(int32_t[::1] durations, int32_t[::1] metres)

cpdef int64_t usual_minutes(int64_t metres) except? -1
