cimport cython
from verified.kernels.graph cimport Graph

@cython.final
cdef class Apartness:
    cdef readonly long long remembered
    cdef Graph _graph
    cdef int _n_inputs, _last_input, _side
    cdef bytes _overlap
    cdef int[::1] _targets, _outputs, _queue
    cdef void _push(self, int at, int s, int t, int a, int b, int before, int symbol)

    @cython.locals(seen=set, differ=bint, head=int, tail=int)
    cdef int _search(self, int s, int a, int t, int b) except -2
    cpdef bint are_apart(self, int s, int a, int t, int b) except -1
    cpdef list confusable(self, int s, int a, int[::1] states, int[::1] subtrees, int start=*)
