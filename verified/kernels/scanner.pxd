cimport cython
from verified.kernels.collector cimport Collector

@cython.final
cdef class Scanner:
    cdef Collector _collector
    cdef bytes _names
    cdef int[::1] _offsets, _slots, _word, _after

    @cython.locals(code=cython.uint, differences=cython.uchar)
    cdef Py_ssize_t _slot(self, bytes data, Py_ssize_t low, Py_ssize_t high) except -1
    cdef int _read_rest(
        self, bytes data, Py_ssize_t line, Py_ssize_t end, int length, int separator
    ) except -2

    @cython.locals(newline=Py_ssize_t, previous=Py_ssize_t, previous_size=Py_ssize_t, length=int)
    cpdef tuple scan(self, bytes data, Py_ssize_t line, int separator)
