cimport cython
from libc.stdint cimport int16_t

@cython.final
cdef class Cells:
    cdef int16_t[::1] values

    cdef int at(self, Py_ssize_t index) except -1

    cdef int put(self, Py_ssize_t index, int16_t cost) except -1

    @cython.locals(offset=Py_ssize_t, known=int16_t, offered=int16_t)
    cdef int lower(
        self, Py_ssize_t target, Py_ssize_t source, Py_ssize_t length, int16_t cost
    ) except -1

    @cython.locals(offset=Py_ssize_t, highest=int16_t)
    cdef int saturate(self, Py_ssize_t start, Py_ssize_t length) except -1

    @cython.locals(offset=Py_ssize_t, lowest=int16_t)
    cdef int least(self, Py_ssize_t start, Py_ssize_t length) except -1

    cdef inline int _check(self, Py_ssize_t start, Py_ssize_t end) except -1
