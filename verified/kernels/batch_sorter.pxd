cimport cython
from verified.kernels.subtree_store cimport SubtreeStore
from verified.kernels.dag_builder cimport DagBuilder

cdef int _KEY_BITS, _FETCHED

@cython.locals(
    keys="int[::1]", spare_keys="int[::1]", spare="int[::1]", tally="int[::1]", met="int[::1]",
    stack="int[::1]", bits=int, packed=int, mask=int, shift=int, key=int, kind=int, place=int,
    kinds=int, top=int, position=int,
)
cpdef void group_by_prefix(int[::1] symbols, int[::1] starts, int count, int n_inputs)

@cython.final
cdef class BatchSorter:
    cdef int _n_inputs, _patience, _batch, _used, _held, _fetched
    cdef bint _unordered
    cdef DagBuilder _builder
    cdef int[::1] _symbols, _starts
    cpdef void add(self, int[::1] word, int length)
    cdef void _fetch(self, int low, int high)
    cpdef tuple flush(self)
