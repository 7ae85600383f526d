cimport cython
from libc.stdint cimport int32_t, int64_t

from circumnav._globe.periods cimport Period
from circumnav._search.calendar.charges cimport Bill, Charges
from circumnav._search.undated.tours.lattice cimport Lattice, State
from circumnav._search.undated.tours.links cimport Links
from circumnav._search.undated.tours.moves cimport Moves
from circumnav._search.undated.tours.prices cimport Prices
from circumnav._search.undated.tours.room cimport Room
from circumnav._search.undated.tours.table cimport Table

cdef int64_t NONE, FOREVER, GUIDE_REACH, DAYS_PER_STEP
cdef int64_t STEPS_PER_MOVE, STEPS_PER_LABEL, STEPS_PER_RIVAL, STEPS_PER_PAYMENT
cdef double UNREACHABLE

@cython.final
@cython.no_gc
cdef class Label:
    cdef object state
    cdef int64_t node, in_lattice, prefix, flights, laps, gain, row
    cdef readonly int64_t rank
    cdef readonly double bound
    cdef Period period
    cdef Bill bill
    cdef bint is_dominated
    cdef Label previous, rival

    cdef bint is_as_good(self, Label other) except -1

    @cython.locals(label=Label)
    cpdef list rows(self)

@cython.final
cdef class Sweep:
    cdef Table table
    cdef Lattice lattice
    cdef Prices prices
    cdef Moves moves
    cdef Links links
    cdef Room room
    cdef object spend
    cdef bint either_way, has_dates, is_capped
    cdef int64_t orders, width, steps, furthest, overdue
    cdef double limit, threshold, owed
    cdef readonly double least_dropped
    cdef list weights, kept
    cdef dict prefixes, by_state
    cdef bytearray is_made
    cdef int32_t[::1] places

    @cython.locals(label=Label, labels=list, layer=int64_t)
    cpdef list run(self, int64_t width, double limit)

    @cython.locals(room=Room)
    cdef list _first_labels(self)

    @cython.locals(first=Label)
    cdef Label _first_label(self, Period period, int64_t number)

    cdef int _extend(self, Label label, int64_t layer) except -1

    @cython.locals(
        moves=Moves, paid=int64_t, row=int64_t, stop=int64_t, need=int64_t, spot=int64_t,
        bound=double,
    )
    cdef int _extend_by_table(self, Label label, int64_t layer) except -1

    @cython.locals(
        state=State, period=Period, first=int64_t, last=int64_t, arc=int64_t, row=int64_t,
        stop=int64_t, bound=double, leaving=Period, earliest=int64_t, latest=int64_t,
        steps_per_arc=int64_t,
    )
    cdef int _extend_by_lattice(self, Label label, int64_t layer, Lattice lattice) except -1

    @cython.locals(moves=Moves, prices=Prices, stop=int64_t, earlier=Label)
    cdef int _read(self, Label label, int64_t layer) except -1

    cdef inline bint _may_be_next(self, int64_t stop, int64_t layer) except -1

    @cython.locals(owed=double)
    cdef inline double _owed_after(self, int64_t row, int64_t stop) except? -1

    cdef inline bint _is_of_use(self, Label label, int64_t row, int64_t stop, double bound) except -1

    @cython.locals(memory=int64_t, bit=int64_t)
    cdef int64_t _memory_at(self, int64_t stop) except -1

    @cython.locals(moves=Moves, laps=int64_t, gain=int64_t)
    cdef bint _allows(self, Label label, int64_t row, int64_t stop) except -1

    @cython.locals(gain=int64_t)
    cdef int64_t _gain_after(self, Label label, int64_t row) except -1

    @cython.locals(
        head=int64_t, days=int64_t, arrived=Bill, arrival=Period, stay=Period, left=Period, new=Label
    )
    cdef int _take(
        self, Label label, int64_t row, int64_t in_lattice, double bound, Period leaving
    ) except -1

    cdef int _charge(self, Label new, Bill arrived, Period stay, Charges charges) except -1

    @cython.locals(moves=Moves, new=Label, stop=int64_t)
    cdef Label _after(self, Label label, int64_t row, int64_t in_lattice, double bound)

    cdef int _add(self, Label new) except -1

    @cython.locals(rival=Label)
    cdef bint _admit(self, Label new) except -1

    cdef bint _replaces(self, Label one, Label other) except -1

    @cython.locals(label=Label)
    cdef int _narrow(self) except -1

    cdef int _pay(self) except -1
