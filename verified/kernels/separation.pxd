cimport cython

@cython.final
cdef class Separation:
    cdef int _n_inputs, _side
    cdef bytes _overlap
    cdef int[::1] _targets, _outputs
    cpdef int separating_length(self, int s, int t, int[::1] word) except -1

    @cython.locals(kept="int[::1]")
    cpdef object unseparated(self, int s, int[::1] rivals, int[::1] word)

    @cython.locals(kept="int[::1]")
    cpdef object after(self, int s, int[::1] rivals, int symbol)
    @cython.locals(count=int)
    cpdef int step_back(self, int s, int symbol, int[::1] later, int[::1] ends) except -1
    cpdef list outlook(self, int s, int[::1] rivals)
    cpdef list separating_lengths(self, int s, int[::1] word)

    @cython.locals(lengths="int[::1]", bits=bytearray, longest=int, total=cython.longlong, t=int)
    cpdef tuple reach(self, int s, int[::1] word)

    @cython.locals(kept="int[::1]", symbol=int, count=int, before=int, merged=int)
    cpdef tuple after_word(self, int s, object rivals, tuple word)

    @cython.locals(symbol=int)
    cpdef tuple response(self, int s, tuple word)

    @cython.locals(symbol=int)
    cpdef int reached(self, int s, tuple word) except -2
