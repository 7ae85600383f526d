cimport cython
from libc.stdint cimport int64_t

from circumnav._search.calendar.charges cimport Charges
from circumnav._search.undated.tours.links cimport Links

cdef int64_t NEEDS

@cython.final
cdef class Cells:
    cdef int64_t size
    cdef double[::1] values

    cdef int64_t need_at(self, int64_t laps) noexcept
    cdef inline int64_t need_after(self, int64_t need, int64_t laps) noexcept

    cdef double at(self, int64_t cell) except? -1

    @cython.locals(cell=int64_t)
    cdef int fill(self, int64_t start, int64_t length, double value) except -1

    @cython.locals(offset=int64_t)
    cdef int copy(self, int64_t target, int64_t source, int64_t length) except -1

    @cython.locals(offset=int64_t, known=double, offered=double)
    cdef int lower(self, int64_t target, int64_t source, int64_t length, double cost) except -1

    @cython.locals(offset=int64_t)
    cdef int charge(
        self, int64_t start, int64_t length, Charges charges, int64_t first_day, int64_t sign
    ) except -1

    @cython.locals(
        link=int64_t, start=int64_t, laps=int64_t, cost=double, any_laps=double, no_laps=double,
        one_lap=double, more_laps=double,
    )
    cdef int lower_by_links(
        self, int64_t to, int64_t later, Links links, int64_t number, double[::1] costs
    ) except -1

    cdef inline int _check(self, int64_t start, int64_t end) except -1
