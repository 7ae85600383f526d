cimport cython
from libc.stdint cimport int64_t

cdef int64_t _DEGREE, _TURN
cdef double _EARTH_RADIUS_KM, _RADIANS_PER_DEGREE

@cython.locals(eastward=int64_t)
cpdef shorter_heading(start, end)

cpdef int winding_of(start, end, int heading) except -2

cpdef double degrees_flown(start, end, int heading) except -1

@cython.locals(
    first=double, second=double, south=double, north=double, degrees=double, angle=double,
    sin_south=double, cos_south=double, sin_north=double, cos_north=double,
    sin_across=double, cos_across=double,
)
cpdef km_flown(start, end, int heading)

@cython.locals(longitude=double, nanodegrees=int64_t)
cdef int64_t _meridian(place) except -1
