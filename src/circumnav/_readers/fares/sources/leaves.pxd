cpdef bint is_nested(value) except -1

cdef bint _add(dict leaves, str path, value, bint through_lists, int depth_left) except -1

cdef str _put_together(str path, pieces)
