cimport cython
from verified.kernels.graph cimport Graph

@cython.final
cdef class Walkers:
    cdef Graph _graph
    cdef int _n_inputs
    cdef int[::1] _targets, _outputs, _first_states, _first_subtrees, _states, _subtrees

    @cython.locals(j=int)
    cpdef void restart(self, list group)

    @cython.locals(j=int, output=int, ended=int, latest=int, part=list, parts=dict)
    cpdef dict step(self, list group, int symbol)
