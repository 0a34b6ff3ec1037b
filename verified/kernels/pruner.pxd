cimport cython
from verified.kernels.apartness cimport Apartness
from verified.kernels.separation cimport Separation
from verified.kernels.trie cimport Trie

@cython.final
cdef class Pruner:
    cdef Trie _trie
    cdef Apartness _apartness
    cdef Separation _separation
    cdef int[::1] _roles, _states, _uses
    cdef list _partners
    cdef dict _witnesses
    cdef int _kept

    @cython.locals(nodes="int[::1]", first_use="int[::1]")
    cpdef void shorten(self, int[::1] word)

    @cython.locals(rest="int[::1]")
    cdef void _find_uses(self, int[::1] word, int[::1] nodes, int[::1] first_use)

    @cython.locals(partner=int, reached=int, spare=tuple)
    cdef bint _was_needed(self, int node, int rival, int[::1] word, int start, int end) except -1
