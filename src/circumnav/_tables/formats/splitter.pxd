cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t

cdef uint8_t QUOTE, NEWLINE, SPACE, TAB
cdef int64_t MAX_COLUMNS, MAX_CELL_BYTES, EMPTY, MIXER, ROWS_PER_REPORT

@cython.final
cdef class Distinct:
    cdef const uint8_t[::1] text
    cdef Py_ssize_t index, count
    cdef readonly object all_codes
    cdef object whole_pool
    cdef uint8_t[::1] pool
    cdef int32_t[::1] codes, slots, starts, hashes

    @cython.locals(hashed=Py_ssize_t, slot=Py_ssize_t, code=Py_ssize_t)
    cdef inline Py_ssize_t code(self, Py_ssize_t start, Py_ssize_t end) except -1

    @cython.locals(mixed=int64_t, at=Py_ssize_t)
    cdef inline Py_ssize_t _hash(self, Py_ssize_t start, Py_ssize_t end) except -1

    @cython.locals(shift=Py_ssize_t)
    cdef inline bint _is(self, Py_ssize_t code, Py_ssize_t start, Py_ssize_t end) except -1

    @cython.locals(shift=Py_ssize_t, at=Py_ssize_t)
    cdef int _keep(self, Py_ssize_t start, Py_ssize_t end) except -1

    @cython.locals(
        size=Py_ssize_t, starts=int32_t[::1], hashes=int32_t[::1], code=Py_ssize_t, slot=Py_ssize_t
    )
    cdef int _grow(self) except -1

@cython.final
cdef class Splitter:
    cdef bytes source
    cdef const uint8_t[::1] text
    cdef uint8_t delimiter
    cdef bint strict
    cdef readonly dict wide_lines
    cdef public Py_ssize_t position, next_line
    cdef readonly Py_ssize_t line, count
    cdef int32_t[::1] starts, ends

    cpdef bint next_row(self) except -1

    @cython.locals(rows=Py_ssize_t, column=Distinct, code=Py_ssize_t)
    cpdef read(self, list columns, int32_t[::1] lines, Py_ssize_t width, Py_ssize_t amounts)

    @cython.locals(
        size=Py_ssize_t, at=Py_ssize_t, count=Py_ssize_t, start=Py_ssize_t, delimiter=uint8_t
    )
    cdef inline int _split_row(self) except -1

    @cython.locals(
        size=Py_ssize_t, at=Py_ssize_t, newlines=Py_ssize_t, is_closed=bint, is_over=bint
    )
    cdef Py_ssize_t _after_quotes(self, Py_ssize_t start) except -1

    @cython.locals(at=Py_ssize_t, byte=uint8_t)
    cdef inline bint _is_blank(self, Py_ssize_t start, Py_ssize_t end) except -1

    cdef bint _has_spilled(self, Py_ssize_t width, Py_ssize_t amounts) except -1
