cimport cython
from libc.stdint cimport int64_t

@cython.final
cdef class Period:
    cdef readonly int64_t first_begin, last_begin, first_end, last_end, least, most, travel

    @cython.locals(first=int64_t, last=int64_t)
    cpdef Period then(self, Period other)

    cpdef Period within(self, Period other)

    cpdef Period ending(self, int64_t first, int64_t last, int64_t least, int64_t most)

    cpdef bint covers(self, Period other) noexcept

@cython.locals(new=Period)
cpdef Period period(
    int64_t first_begin=*, int64_t last_begin=*, int64_t first_end=*, int64_t last_end=*,
    int64_t least=*, int64_t most=*, int64_t travel=*,
)

@cython.locals(result=list, first=Period, second=Period)
cpdef list joined(list firsts, list seconds)

@cython.locals(result=list, first=Period, second=Period)
cpdef list common(list firsts, list seconds)

@cython.locals(at=Py_ssize_t, known=Period)
cdef bint _add(list result, Period new) except -1
