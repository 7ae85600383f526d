cimport cython
from libc.stdint cimport int32_t, int64_t

cdef int64_t UNKNOWN, DAY

@cython.final
cdef class Boards:
    cdef int32_t[::1] first, flights, boards, days, instants

    @cython.locals(
        size=Py_ssize_t, flight=Py_ssize_t, board=Py_ssize_t,
        boards=int32_t[::1], days=int32_t[::1], minutes=int32_t[::1],
    )
    cdef int _sort(
        self, Py_ssize_t city_count, int32_t[::1] cities, int32_t[::1] local_times,
        int32_t[::1] instants,
    ) except -1

    cdef bint starts_a_day(self, Py_ssize_t position) except -1

    @cython.locals(low=Py_ssize_t, high=Py_ssize_t, middle=Py_ssize_t)
    cdef Py_ssize_t first_from(self, Py_ssize_t board, int64_t day, int64_t instant) except -1
