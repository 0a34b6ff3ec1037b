cimport cython
from verified.kernels.subtree_store cimport Forest

@cython.final
cdef class Grower:
    cdef readonly Forest forest
    cdef readonly long long reopened
    cdef int _depth, _top
    cdef int[::1] _path, _base, _label, _child
    cdef void _make_room(self, int count)
    cdef void _open(self, int shape)
    cdef void _descend(self, int symbol)
    cdef void _ascend(self)
    cpdef void insert(self, int[::1] symbols, int start)
    cpdef int root(self) except -1
