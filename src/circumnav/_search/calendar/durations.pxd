cimport cython
from libc.stdint cimport int64_t

@cython.final
cdef class Duration:
    cdef readonly tuple steps
    cdef readonly int64_t least, most
    cdef dict known, followed_by, outpaces

    @cython.locals(both=Duration)
    cpdef Duration then(self, Duration other)

    cpdef bint is_never_slower(self, Duration other) except -1
