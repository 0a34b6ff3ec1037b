cimport cython
from verified.kernels.graph cimport Graph, grown, zeros

ctypedef unsigned long long Block

cdef int _REMEMBER_AFTER

@cython.final
cdef class Fits(Graph):
    cdef readonly int n_copies
    cdef readonly long long work
    cdef Graph _store
    cdef int _n_inputs, _n_states, _width, _n_open, _position, _kept
    cdef bint _removed
    cdef int[::1] _targets, _outputs, _states, _separated, _open, _stack
    cdef Block[::1] _fit, _alike, _separable
    cdef dict _tails

    @cython.locals(first=int, symbol=int)
    cdef void _add_copy(self)
    cpdef void set_child(self, int copy, int symbol, int child)

    @cython.locals(s=int, below=int)
    cpdef int tail(self, int state, int subtree, int most) except -2

    @cython.locals(bit=Block, alike=bint, separable=bint, used=int, cell=int, z=int)
    cdef int _add_tail(self, int state, int subtree, list children) except -1

    @cython.locals(longer="unsigned long long[::1]")
    cdef Block[::1] _longer(self, Block[::1] rows, int count)
    cdef inline bint _fits(self, int x, int z) except -1
    cdef inline bint _is_alike(self, int x, int z) except -1
    cdef inline bint _separates(self, int x, int z) except -1
    cpdef bint is_identifier(self, int x) except -1

    @cython.locals(e=int)
    cpdef bint all_identifiers(self) except -1

    @cython.locals(reached="int[::1]", x=int, e=int, j=int)
    cpdef void restart(self)

    cpdef bint advance(self, int steps) except -1

    @cython.locals(bits=Block, bit=Block, z=int, j=int)
    cdef void _narrow(self, int x)

    @cython.locals(j=int)
    cdef bint _is_settled(self, int x) except -1

    @cython.locals(e=int)
    cpdef bint all_settled(self) except -1
    cdef bint _cover(self, int x, int y) except -1

    @cython.locals(seen=set, top=int, visited=int, from_x=int, from_y=int, e=int, next_y=int)
    cdef bint _step(self, int x, int y) except -1
