cimport cython
from verified.kernels.batch_sorter cimport BatchSorter

@cython.final
cdef class Scanner:
    cdef BatchSorter _sorter
    cdef bytes _names
    cdef int[::1] _offsets, _slots, _word, _after

    @cython.locals(code=cython.uint, names=cython.p_const_uchar, differences=cython.uchar)
    cdef Py_ssize_t _slot(self, const unsigned char* data, Py_ssize_t low, Py_ssize_t high) except -1
    cdef int _read_rest(
        self, const unsigned char* data, Py_ssize_t line, Py_ssize_t end, int length, int separator
    ) except -2

    cdef Py_ssize_t _shared(
        self, const unsigned char* data, Py_ssize_t first, Py_ssize_t second, Py_ssize_t limit
    ) noexcept

    @cython.locals(newline=Py_ssize_t, previous=Py_ssize_t, previous_size=Py_ssize_t, length=int)
    cpdef tuple scan(self, bytes data, Py_ssize_t line, int separator)
