cimport cython
from libc.stdint cimport int32_t, int64_t

cdef int64_t SECONDS_A_DAY

@cython.locals(utc_days=int32_t[::1], flight=Py_ssize_t)
cpdef land(int64_t[::1] instants, int64_t[::1] durations)

@cython.locals(days=int32_t[::1], flight=Py_ssize_t, code=Py_ssize_t, instant=int64_t)
cpdef local_days(
    int64_t[::1] instants, int32_t[::1] codes, int32_t[::1] first_days, int64_t[::1] midnights
)
