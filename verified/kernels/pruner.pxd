cimport cython
from verified.kernels.apartness cimport Apartness
from verified.kernels.counting_trie cimport CountingTrie
from verified.kernels.separation cimport Separation
from verified.kernels.trie cimport Trie

@cython.final
cdef class Pruner:
    cdef Trie _trie
    cdef Apartness _apartness
    cdef Separation _separation
    cdef int[::1] _roles, _states, _uses, _partners, _group_start, _offers
    cdef CountingTrie _offered
    cdef dict _witnesses
    cdef int _kept, _n_states
    cdef readonly long long steps

    @cython.locals(node=int, low=int, high=int)
    cdef void _add_groups(self, int key, list nodes)

    @cython.locals(ours=int, node=int)
    cdef void _offer(self, int root, int partner)

    @cython.locals(nodes="int[::1]", first_use="int[::1]")
    cpdef void shorten(self, int[::1] word)

    @cython.locals(rest="int[::1]")
    cdef void _find_uses(self, int[::1] word, int[::1] nodes, int[::1] first_use)

    @cython.locals(partner=int, reached=int, spare=tuple, has_looked=bint, key=cython.longlong, state=cython.longlong)
    cdef bint _was_needed(self, int node, int rival, int[::1] word, int start, int end) except -1
