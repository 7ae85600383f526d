cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t

cdef int64_t EMPTY, MIXER

@cython.locals(cells=int32_t[::1], row=Py_ssize_t)
cpdef counting(Py_ssize_t start, Py_ssize_t step, Py_ssize_t length)

@cython.locals(cells=int32_t[::1], row=Py_ssize_t)
cpdef gather(int32_t[::1] values, int32_t[::1] indices)

@cython.locals(cells=int64_t[::1], row=Py_ssize_t)
cpdef gather_wide(int64_t[::1] values, int32_t[::1] indices)

@cython.locals(cells=int64_t[::1], row=Py_ssize_t)
cpdef widened(int32_t[::1] values)

@cython.locals(cells=int32_t[::1], row=Py_ssize_t)
cpdef halved(int32_t[::1] values)

@cython.locals(cells=int64_t[::1], row=Py_ssize_t)
cpdef scaled(int64_t[::1] values, int64_t factor, int64_t addend)

@cython.locals(cells=int32_t[::1], row=Py_ssize_t)
cpdef added(int32_t[::1] left, int32_t[::1] right)

@cython.locals(
    lowest=Py_ssize_t, highest=Py_ssize_t, row=Py_ssize_t, turn=Py_ssize_t, key=Py_ssize_t,
    starts=int32_t[::1], cells=int32_t[::1],
)
cpdef sorted_by(int32_t[::1] keys, int32_t[::1] rows)

@cython.locals(most=int64_t, row=Py_ssize_t)
cpdef largest(int64_t[::1] values)

@cython.locals(rows=int32_t[::1], row=Py_ssize_t, count=Py_ssize_t)
cpdef flagged_rows(int32_t[::1] codes, const uint8_t[::1] flags)

@cython.locals(kept=int32_t[::1], turn=Py_ssize_t)
cpdef rows_but(Py_ssize_t count, int32_t[::1] rows)

@cython.locals(row=Py_ssize_t)
cpdef equal_rows(int32_t[::1] left, int32_t[::1] right)

@cython.locals(firsts=int32_t[::1], found=Py_ssize_t, row=Py_ssize_t)
cpdef first_rows(int32_t[::1] codes, Py_ssize_t count)

@cython.locals(
    codes=int32_t[::1], firsts=int32_t[::1], slots=int32_t[::1],
    count=Py_ssize_t, row=Py_ssize_t, slot=Py_ssize_t, code=Py_ssize_t,
)
cpdef number_pairs(int32_t[::1] left, int32_t[::1] right)

@cython.locals(slots=int32_t[::1], slot=Py_ssize_t, code=Py_ssize_t)
cdef _larger_table(int32_t[::1] left, int32_t[::1] right, int32_t[::1] firsts)

@cython.locals(mixed=int64_t)
cdef Py_ssize_t first_slot(int64_t left, int64_t right, Py_ssize_t size) noexcept

@cython.locals(least=int32_t[::1], row=Py_ssize_t, rival=Py_ssize_t)
cpdef least_of_each(int32_t[::1] codes, Py_ssize_t count, int64_t[::1] costs)
