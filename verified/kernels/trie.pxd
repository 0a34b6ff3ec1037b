cimport cython
from verified.kernels.graph cimport Graph

cdef class Trie(Graph):
    @cython.locals(node=int, original=int)
    cdef void _unfold(self, Graph graph, int root)
    cpdef int add(self, int node, tuple word) except -1
    cdef void _relocate(self, int node)
    cpdef void attach(self, int node, int symbol, int child)
    cpdef void detach(self, int node, int symbol)
