cimport cython
from libc.stdint cimport int32_t, int64_t

@cython.locals(
    width=Py_ssize_t, later_width=Py_ssize_t, first_finishing=Py_ssize_t, spare=Py_ssize_t,
    move=Py_ssize_t, cell=Py_ssize_t, total=int64_t, least=int64_t,
)
cpdef Py_ssize_t lower(
    int64_t[::1] table, int64_t[::1] later, Py_ssize_t first_layer, Py_ssize_t layers,
    int32_t[::1] tails, int32_t[::1] heads, int32_t[::1] extras, int64_t[::1] amounts,
) except -1
