cimport cython
from libc.stdint cimport int32_t, uint8_t

cdef int32_t NONE, UNREACHED, LAYERS
cdef double EARTH_RADIUS_KM, RADIAN, FARTHEST

@cython.final
cdef class Airways:
    cdef int32_t count, least_weight
    cdef int32_t[::1] tolls, first, heads, weights, totals, previous, bucket_of
    cdef double[::1] latitudes, longitudes, doubts, offsets
    cdef list buckets

    @cython.locals(flight=Py_ssize_t, airport=int32_t, weight=int32_t)
    cdef int _arrange(self, int32_t[::1] firsts, int32_t[::1] seconds) except -1

    @cython.locals(arc=int32_t)
    cdef int _add(self, int32_t tail, int32_t head, int32_t weight) except -1

    @cython.locals(here=double, there=double, across=double, cosine=double, km=double, doubt=double)
    cdef int32_t _weight(self, int32_t start, int32_t end) except -1

    @cython.locals(airport=int32_t, degrees=double)
    cpdef list paths(self, int32_t source, list targets)

    cdef tuple _states_of(self, int32_t airport)

    @cython.locals(start=int32_t, state=int32_t, is_settled=uint8_t[::1], bucket=list)
    cdef int _settle(self, int32_t source, list goals) except -1

    @cython.locals(
        layer=int32_t, airport=int32_t, arc=int32_t, degrees=double, offset=double,
        onward_layer=int32_t, onward=int32_t, total=int32_t, so_far=int32_t, head=int32_t,
    )
    cdef int _fly_on(self, int32_t state) except -1

    cdef double _degrees_to(self, int32_t state) except? -1

    cdef int _queue(self, int32_t state, int32_t bucket) except -1

    @cython.locals(airports=list)
    cdef list _connections(self, int32_t state)
