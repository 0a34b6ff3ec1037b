cimport cython

@cython.final
cdef class CountingTrie:
    cdef int _n_inputs, _size
    cdef int[::1] _child, _count, _branches
    cpdef int root(self) except -1
    cpdef int add(self, int node, tuple word) except -1
    cpdef int remove(self, int node, tuple word) except -1

    @cython.locals(symbol=int)
    cdef int _recount(self, int node, tuple word, int change) except -1

    @cython.locals(symbol=int)
    cpdef int cost(self, int node, int depth, tuple word, int length) except -1

    @cython.locals(node=int, depth=int, weight=cython.longlong)
    cpdef list costs(self, list sites, tuple word, list lengths)
