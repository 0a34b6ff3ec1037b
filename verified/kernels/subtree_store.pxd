cimport cython
from verified.kernels.graph cimport Graph

cdef long long _key(long long first, long long second) noexcept

@cython.final
cdef class SubtreeStore(Graph):
    cdef int[::1] _slots, labels, children
    cdef dict _unions, _intersections

    @cython.locals(code=cython.ulonglong)
    cdef Py_ssize_t _slot(self, int count) except -1
    cdef int intern(self, int count) except -1
    cdef void _double_slots(self)
    cpdef int subtree(self, list edges) except -1

    @cython.locals(subtree=int)
    cpdef int of_word(self, tuple word) except -1
    cdef void make_room(self, Py_ssize_t count)

    @cython.locals(subtree_of="int[::1]", node=int)
    cpdef int adopt(self, Graph graph, int root) except -1

    @cython.locals(flat="int[::1]", at=Py_ssize_t)
    cpdef object rows(self)

    @cython.locals(subtree_of="int[::1]", at=Py_ssize_t, youngest=int)
    cpdef int adopt_rows(self, int[::1] flat) except -1

    @cython.locals(left=int, right=int)
    cdef int _combine(self, int first, int second, dict known, bint unite) except -1

    @cython.locals(ours=int, theirs=int, count=int, left=int, right=int, child=int, symbol=int)
    cdef int _merge_rows(self, int first, int second, dict known, bint unite, list unknown) except -1

    @cython.locals(depths="int[::1]")
    cpdef object complete_depths(self, int n_inputs)
