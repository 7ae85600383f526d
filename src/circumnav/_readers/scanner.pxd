cimport cython
from libc.stdint cimport int8_t, int32_t, int64_t, uint8_t

cdef int64_t TURN, MAX_CONTEST_COST, MAX_DIGITS

@cython.final
cdef class Scanner:
    cdef const uint8_t[::1] text
    cdef Py_ssize_t position

    @cython.locals(
        start=Py_ssize_t, at=Py_ssize_t, first_digit=Py_ssize_t, end=Py_ssize_t,
        size=Py_ssize_t, digit=int, negative=bint, whole_token=bint, value=int64_t,
    )
    cpdef inline int64_t number(self, str field, int64_t lowest, int64_t highest) except -2

    @cython.locals(at=Py_ssize_t)
    cpdef inline Py_ssize_t next_token(self) except -1

    @cython.locals(city=Py_ssize_t, longitude=int64_t)
    cpdef read_longitudes(self, int32_t[::1] longitudes)

    @cython.locals(
        city_count=int64_t, flight=Py_ssize_t, origin=int64_t, destination=int64_t,
    )
    cpdef read_flights(
        self, int32_t[::1] longitudes, int32_t[::1] origins, int32_t[::1] destinations,
        int64_t[::1] costs, int8_t[::1] headings,
    )

@cython.locals(flight=Py_ssize_t, shift=int32_t)
cpdef label_laps(
    int32_t[::1] longitudes, int32_t[::1] origins, int32_t[::1] destinations,
    int8_t[::1] headings, int32_t[::1] laps,
)

cdef bint is_space(uint8_t byte) noexcept

cdef void refuse(Py_ssize_t position, str field, int64_t lowest, int64_t highest)
