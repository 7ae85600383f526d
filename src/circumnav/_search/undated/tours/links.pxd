cimport cython
from libc.stdint cimport int32_t, int64_t

from circumnav._search.undated.tours.moves cimport Moves

cdef int64_t NONE

@cython.final
cdef class Links:
    cdef readonly Moves moves
    cdef readonly int64_t bits, memories, spots, size
    cdef int32_t[::1] neighbours, first, rows, heads

    cdef int64_t shared_list(self, int64_t spot) except -1
    cdef int64_t own_list(self, int64_t spot) except -1

    @cython.locals(
        moves=Moves, here=int64_t, there=int64_t, row=int64_t, forgetful=int64_t, memory=int64_t,
        after=int64_t,
    )
    cdef int _add_node(self, int64_t node, first, rows, spots) except -1

    @cython.locals(after=int64_t, bit=int64_t, stop=int64_t)
    cdef int64_t _memory_after(self, int64_t here, int64_t memory, int64_t there) except -2

    @cython.locals(bit=int64_t)
    cdef bint _remembers(self, int64_t here, int64_t memory, int64_t stop) except -1
