cimport cython
from verified.kernels.subtree_store cimport SubtreeStore

@cython.final
cdef class DagBuilder:
    cdef readonly SubtreeStore store
    cdef readonly long long reopened
    cdef int _depth, _top
    cdef int[::1] _path, _base, _label, _child
    cdef void _make_room(self, int count)
    cdef void _open(self, int subtree)
    cdef void _descend(self, int symbol)
    cdef inline int _subtree(self, int base) except -1
    cdef void _ascend(self)
    cpdef void insert(self, int[::1] symbols, int start)
    cpdef int root(self) except -1
