cimport cython

@cython.final
cdef class CountingTrie:
    cdef int _size
    cdef int[::1] _parent, _symbol, _count, _branches, _slots
    cpdef int root(self) except -1
    cdef Py_ssize_t _slot(self, long long node, long long symbol) except -1
    cdef int child(self, int node, int symbol) except -1
    cdef int count(self, int node) except -1
    cdef int count_step(self, int node, int symbol, int change) except -1
    cpdef int add(self, int node, tuple word) except -1
    cdef int _recount(self, int node, tuple word, int length, int change) except -1
    cdef long long _cost(self, int node, int depth, tuple word, int length) except *

    @cython.locals(total=cython.longlong)
    cpdef long long whole_cost(self, int[::1] sites, tuple word) except *

    @cython.locals(total=cython.longlong, word=tuple)
    cpdef long long add_whole(self, int[::1] sites, list words) except *

    @cython.locals(word=tuple)
    cpdef void remove_whole(self, int[::1] sites, list words)

    @cython.locals(total=cython.longlong, costs="int[::1]")
    cpdef tuple prefix_costs(self, int[::1] sites, tuple word, int[::1] lengths)

    @cython.locals(
        total=cython.longlong, least=cython.longlong, best=int, shortest=int, chosen="int[::1]"
    )
    cpdef tuple add_cheapest(self, int[::1] sites, list words, int[::1] lengths)
    cpdef void remove_chosen(self, int[::1] sites, list words, int[::1] lengths, int[::1] chosen)

@cython.locals(total=cython.longlong, cost=cython.longlong, least="int[::1]", costs="int[::1]")
cpdef long long cheapest_total(int[::1] sites, list rows) except *
