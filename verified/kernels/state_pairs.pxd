cimport cython

@cython.final
cdef class StatePairs:
    cdef int _n_inputs, _n_states, _found
    cdef int[::1] _targets, _first, _queue
    cdef void _mark(self, int s, int t, int symbol)
    cdef void _separate_at_once(self, int[::1] outputs, bytes overlap, int side)

    @cython.locals(heads="int[::1]", links="int[::1]", done=int, s=int, t=int, into=int)
    cdef void _search_backwards(self)
    cpdef bint are_apart(self, int s, int t) except -1
    cpdef int first_input(self, int s, int t) except -2
    cpdef list rivals(self, int s)
