cimport cython
from libc.stdint cimport int32_t, int64_t

from circumnav._search.two_way.cost_queue cimport CostQueue

cdef extern from *:
    """
    #if defined(__GNUC__)
    #define prefetch(array, index) __builtin_prefetch((array).data + (index) * (array).strides[0])
    #else
    #define prefetch(array, index)
    #endif
    """
    # A prefetch reads nothing and never faults, whatever the index.
    void prefetch(...) noexcept

cdef extern from "Python.h":
    int check_signals "PyErr_CheckSignals"() except -1

cdef int64_t NONE, UNREACHED, CITY_BITS, CITY_MASK, WINDING_BITS, WINDING_MASK
cdef int64_t ARCS_AHEAD, STEPS_BETWEEN_SIGNALS

@cython.final
cdef class TwoWaySearch:
    cdef readonly int64_t best
    cdef Py_ssize_t home, turning_city
    cdef CostQueue queue
    cdef int32_t[::1] origins, destinations, flight_windings, first_arc, laps, parent
    cdef int64_t[::1] flight_costs, cost, arcs

    @cython.locals(
        arc=Py_ssize_t, closing_arc=Py_ssize_t, tail=Py_ssize_t, head=Py_ssize_t,
        cost=int64_t, laps=int64_t,
    )
    cpdef list route(self)

    @cython.locals(arcs=list)
    cdef list _way_home(self, Py_ssize_t city, list arrived_by)

    cdef Py_ssize_t _tail(self, Py_ssize_t arc) except -1

    @cython.locals(
        origins=int32_t[::1], destinations=int32_t[::1], first_arc=int32_t[::1], arcs=int64_t[::1],
        costs=int64_t[::1], windings=int32_t[::1], city_bits=int, winding_bits=int,
        flight_count=Py_ssize_t, start=Py_ssize_t, flight=Py_ssize_t, city=Py_ssize_t,
        origin=Py_ssize_t, destination=Py_ssize_t, cost=int64_t, out=Py_ssize_t, back=Py_ssize_t,
    )
    cdef int _group_arcs_by_city(self) except -1

    @cython.locals(queue=CostQueue, batches=int64_t, turn=Py_ssize_t, city=Py_ssize_t)
    cdef int _search(self) except -1

    @cython.locals(
        turn=Py_ssize_t, slot=Py_ssize_t, first=Py_ssize_t, city=Py_ssize_t, neighbour=Py_ssize_t
    )
    cdef inline int _fetch_batch(self, CostQueue queue) except -1

    @cython.locals(
        neighbour=Py_ssize_t, slot=Py_ssize_t, arc=int64_t,
        new_cost=int64_t, new_laps=int64_t, known_cost=int64_t,
    )
    cdef inline int _settle(self, Py_ssize_t city, int64_t cost, int64_t laps) except -1
