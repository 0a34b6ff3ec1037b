cimport cython
from verified.kernels.batch_sorter cimport BatchSorter

ctypedef unsigned long long Chunk

cdef Chunk _ALL, _ONES, _GOLDEN

@cython.locals(below=Chunk)
cdef Py_ssize_t _zero_bytes_before(Chunk bits) noexcept

@cython.locals(others=Chunk)
cdef Py_ssize_t _first_of(Chunk byte, Chunk chunk) noexcept

@cython.final
cdef class Scanner:
    cdef BatchSorter _sorter
    cdef bytes _data
    cdef Chunk[::1] _names, _name, _text
    cdef object _buffer
    cdef int[::1] _starts, _lengths, _slots, _word, _after
    cdef int _shift

    @cython.locals(shift=int)
    cdef inline Chunk _chunk(self, size_t at) except? 1
    cdef Py_ssize_t _line_end(self, Py_ssize_t at, Py_ssize_t high) except -1

    @cython.locals(chunk=Chunk, size=Py_ssize_t, j=Py_ssize_t)
    cdef inline Py_ssize_t _read_name(self, Py_ssize_t low, Py_ssize_t high, int separator) except -1

    @cython.locals(differences=Chunk, count=Py_ssize_t)
    cdef Py_ssize_t _shared(self, Py_ssize_t first, Py_ssize_t second, Py_ssize_t limit) except -1

    @cython.locals(code=Chunk, differences=Chunk, slot=Py_ssize_t, j=Py_ssize_t, theirs=int)
    cdef inline Py_ssize_t _slot(self, Py_ssize_t size) except -1
    cdef int _read_rest(self, Py_ssize_t line, Py_ssize_t end, int length, int separator) except -2

    @cython.locals(previous=Py_ssize_t, previous_size=Py_ssize_t, length=int)
    cpdef tuple scan(self, bytes data, Py_ssize_t line, int separator)
