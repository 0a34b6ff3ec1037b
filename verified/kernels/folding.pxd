cimport cython
from verified.kernels.graph cimport grown, zeros

@cython.final
cdef class Folding:
    cdef readonly int n_states, n_inputs, unconfirmed
    cdef readonly long long work
    cdef readonly list order
    cdef int _size, _top
    cdef int[::1] slots, targets, _outputs, _next_rival, _label, _first, _next, _stack
    cdef list _cover_cells, _touched

    @cython.locals(cell=int)
    cpdef void restart(self)
    cpdef bint is_confirmed(self, int cell) except -1
    cdef inline int _follow(self, int node, int symbol) except -2
    cdef void _attach(self, int node, int child)

    @cython.locals(node=int, symbol=int)
    cpdef void add(self, tuple test)
    cdef inline void _push(self, int x, int y, int s, int t)
    cdef inline bint _differ(self, int x, int y, int s, int t, int symbol) except -1

    @cython.locals(y=int, child=int, symbol=int)
    cdef bint _is_apart(self, int x, int s, int t) except -1
    cpdef list confusable_classes(self)
    cpdef bint sweep(self) except -1

    @cython.locals(root=int, state=int, rival=int)
    cdef void _try(self, int cell)
    cdef void _merge(self, int x, int y)

    @cython.locals(root=int, state=int, rival=int)
    cpdef list rivals(self, int cell)

    @cython.locals(node=int, symbol=int)
    cpdef bint has(self, int state, tuple word) except -1

    @cython.locals(node=int, s=int, t=int, symbol=int, rival=int)
    cpdef list lacking(self, int state, tuple word, list rivals)
