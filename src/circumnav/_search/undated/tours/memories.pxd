cimport cython
from libc.stdint cimport int32_t, int64_t

cdef int64_t NONE, MOST_NEIGHBOURS

@cython.final
cdef class Memories:
    cdef readonly object neighbours
    cdef int64_t count
    cdef int32_t[::1] stops, bits

    @cython.locals(later=int64_t, at=int64_t)
    cdef int64_t after(self, int64_t here, int64_t memory, int64_t there) except -2

    @cython.locals(bit=int64_t)
    cdef inline int64_t _flag(self, int64_t stop, int64_t neighbour) except -1
