cimport cython
from libc.stdint cimport int32_t, int64_t

@cython.final
cdef class Moves:
    cdef readonly object nodes
    cdef readonly list all, periods
    cdef readonly int64_t node_count, stop_count, size, rank_of_a_unit, highest_rank
    cdef int32_t[::1] stops, first, heads
    cdef int64_t[::1] ranks, flights, laps, gains
