cimport cython
from verified.kernels.graph cimport Graph

@cython.locals(node=int, ours=int, theirs=int, head=Py_ssize_t, back=Py_ssize_t)
cpdef list failing_tests(
    Graph graph, int root, int n_inputs, int[::1] targets, int[::1] outputs,
    int[::1] their_targets, int[::1] their_outputs, int most, object poll=*,
)
