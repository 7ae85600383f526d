cimport cython
from libc.stdint cimport int32_t, int64_t

@cython.final
cdef class Moves:
    cdef readonly object nodes
    cdef readonly list all, periods
    cdef readonly int64_t node_count, stop_count, size
    # Python's integers, since a limit may be far higher than any trip.
    cdef readonly object rank_of_a_unit, highest_rank, least_tiebreak, most_tiebreak
    cdef int32_t[::1] stops, first, heads
    cdef int64_t[::1] ranks, flights, laps, gains
