cimport cython
from verified.kernels.graph cimport Graph

cdef class Forest(Graph):
    cdef int[::1] _slots
    cdef dict _unions, _meets

    @cython.locals(code=cython.ulonglong)
    cdef Py_ssize_t _slot(self, int[::1] labels, int[::1] children, int low, int high) except -1
    cdef int intern(self, int[::1] labels, int[::1] children, int low, int high) except -1
    cpdef int shape(self, list edges) except -1

    @cython.locals(shape_of="int[::1]", children="int[::1]", node=int)
    cpdef int adopt(self, Graph graph, int root) except -1
    cdef int _combine(self, int first, int second, dict known, bint unite) except -1

    @cython.locals(depths="int[::1]")
    cpdef object complete_depths(self, int width)
