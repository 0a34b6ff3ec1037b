cimport cython
from verified.kernels.apartness cimport Apartness
from verified.kernels.counting_trie cimport CountingTrie
from verified.kernels.separation cimport Separation
from verified.kernels.trie cimport Trie

cdef int _NOT_LOOKED_UP

@cython.final
cdef class Pruner:
    cdef Trie _trie
    cdef Apartness _apartness
    cdef Separation _separation
    cdef int[::1] _roles, _states, _uses, _partners, _group_start, _offers
    cdef int[::1] _is_gone, _nodes, _first_use, _ends, _later_ends, _walks, _offered_path
    cdef CountingTrie _offered
    cdef dict _witnesses, _numbers, _roots
    cdef list _spares
    cdef int _kept, _n_states, _walks_mask, _n_roots
    cdef readonly long long steps
    cdef public long long most_steps

    @cython.locals(node=int, low=int, high=int)
    cdef void _add_groups(self, int key, list nodes)

    @cython.locals(ours=int, node=int)
    cdef void _offer(self, int root, int partner)

    @cython.locals(fixed=int)
    cpdef void shorten(self, int[::1] word)

    @cython.locals(roots=list, node=int)
    cdef void _find_offered(self, int[::1] word, int fixed)

    cdef void _recount(self, int[::1] word, int length, int change)

    @cython.locals(ends="int[::1]", later="int[::1]", rest="int[::1]", use=int)
    cdef void _find_uses(self, int[::1] word, int fixed)

    @cython.locals(reached=int, spare=int, unseen=int, key=cython.longlong, state=cython.longlong)
    cdef bint _was_needed(self, int rival, int[::1] word, int start, int end) except -1

    cdef inline int _offered_node(self, int node, int[::1] word, int start, int end) except -1

    @cython.locals(spare=int)
    cdef int _spare(self, long long key, int node) except -1

    @cython.locals(symbol=int)
    cdef int _count_with(self, int offered, int spare) except -1

    @cython.locals(at=Py_ssize_t)
    cdef inline bint _has(self, long long node, long long spare, long long place) except -1
