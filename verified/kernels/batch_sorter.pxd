cimport cython
from verified.kernels.subtree_store cimport Forest
from verified.kernels.dag_builder cimport Grower

@cython.locals(keys="int[::1]", spare="int[::1]", tally="int[::1]", met="int[::1]", stack="int[::1]")
cpdef void group_by_prefix(int[::1] symbols, int[::1] starts, int count, int width)

@cython.final
cdef class Collector:
    cdef int _width, _patience, _batch, _used, _held
    cdef bint _unordered
    cdef Grower _grower
    cdef int[::1] _symbols, _starts
    cpdef void add(self, int[::1] word, int length)
    cpdef tuple flush(self)
