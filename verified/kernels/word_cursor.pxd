cimport cython
from verified.kernels.graph cimport Graph

@cython.final
cdef class WordCursor:
    cdef Graph _graph
    cdef int _depth, _kept
    cdef int[::1] _node, _edge
    cdef void _take(self, int edge)
    cdef void _sink(self)
    cpdef void advance(self)

    @cython.locals(names=bytes, offsets="int[::1]", after="int[::1]", widest=Py_ssize_t,
                   out=bytearray, used=Py_ssize_t, previous=Py_ssize_t, count=Py_ssize_t)
    cpdef tuple lines(
        self, list cells, int trim, bytes opening, bytes ending, Py_ssize_t most, Py_ssize_t size
    )
