cimport cython

cpdef object zeros(Py_ssize_t count)

@cython.locals(new="int[::1]")
cpdef int[::1] grown(int[::1] old, Py_ssize_t needed)

cdef class Graph:
    cdef readonly int size
    cdef int used
    cdef int[::1] start, end, label, child
    cdef int reserve(self, int count) except -1
    cdef int add_node(self, int degree) except -1
    cpdef int degree(self, int node) except -1
    cpdef int follow(self, int node, int symbol) except -2

    @cython.locals(symbol=int)
    cpdef int walk(self, int node, tuple word) except -2
    cpdef list edges(self, int node)
    cpdef int cost_of(self, int node, int depth, tuple word) except -1
