cimport cython
from libc.stdint cimport int64_t

from circumnav._search.undated.tours.cells cimport Cells
from circumnav._search.undated.tours.links cimport Links
from circumnav._search.undated.tours.moves cimport Moves
from circumnav._search.undated.tours.table cimport Table

cdef int64_t NEEDS
cdef double UNREACHABLE

@cython.locals(
    links=Links, moves=Moves, cells=Cells, useful=bytearray, before=double[::1], after=double[::1],
    layer=int64_t, state=int64_t, spot=int64_t, need=int64_t, number=int64_t, link=int64_t,
    row=int64_t, head=int64_t, later=int64_t, cost=double,
)
cpdef bytearray useful_moves(Table table, double limit)
