"""The hot loops: plain Python, which Cython compiles with the C types of the .pxd beside each."""
