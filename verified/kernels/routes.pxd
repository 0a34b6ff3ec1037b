cimport cython
from verified.kernels.folding cimport Folding
from verified.kernels.graph cimport grown, zeros

@cython.final
cdef class Routes:
    cdef Folding _folding
    cdef readonly list tests
    cdef int[::1] _position, _state, _cost, _via, _queue

    cpdef void restart(self, list tests)
    cpdef int extend(self, int number, tuple word) except -1

    @cython.locals(test=tuple, folding=Folding, symbol=int, cell=int)
    cpdef int waits_at(self, int number) except -2
    cpdef list waiting(self, int cell)

    @cython.locals(folding=Folding, size=int, state=int, cell=int, number=int)
    cpdef void survey(self)
    cdef int _reach(self, int state, int cost, int via, int size) except -1
    cpdef int cost(self, int state) except -2
    cpdef tuple way(self, int state)
