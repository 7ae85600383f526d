cimport cython
from libc.stdint cimport int8_t, int32_t, int64_t, uint8_t, uint64_t

cdef extern from "Python.h":
    int check_signals "PyErr_CheckSignals"() except -1

cdef int64_t TURN, MAX_CONTEST_COST, MAX_DIGITS, VALUE_MASK, NOT_A_NUMBER, BATCH

@cython.final
cdef class Scanner:
    cdef const uint8_t[::1] text
    cdef int64_t[::1] numbers
    cdef Py_ssize_t position, batch_start, batch_end

    @cython.locals(first=Py_ssize_t, count=Py_ssize_t, index=Py_ssize_t, longitude=int64_t)
    cpdef read_longitudes(self, int32_t[::1] longitudes)

    @cython.locals(
        city_count=int64_t, first=Py_ssize_t, count=Py_ssize_t, index=Py_ssize_t,
        origin=int64_t, destination=int64_t, cost=int64_t, heading=int64_t,
        flight=Py_ssize_t, shift=int64_t, numbers=int64_t[::1], max_cost=int64_t,
        are_cities=bint, is_heading=bint,
    )
    cpdef read_flights(
        self, int32_t[::1] longitudes, int32_t[::1] origins, int32_t[::1] destinations,
        int64_t[::1] costs, int8_t[::1] headings, int32_t[::1] windings,
    )

    @cython.locals(at=Py_ssize_t)
    cpdef read_end(self)

    cdef int _read_batch(self, Py_ssize_t count) except -1

    cdef inline int64_t _checked(
        self, Py_ssize_t index, str field, int64_t lowest, int64_t highest
    ) except -2

    cdef int _refuse(self, Py_ssize_t index, str field, int64_t lowest, int64_t highest) except -1

@cython.locals(
    size=size_t, mask=uint64_t, max_digits=size_t, index=Py_ssize_t, byte=uint8_t,
    negative=size_t, first_digit=size_t, value=uint64_t, digit=uint8_t,
)
cdef Py_ssize_t read_numbers(const uint8_t[::1] text, size_t at, int64_t[::1] numbers) except -1

cdef bint is_space(uint8_t byte) noexcept
