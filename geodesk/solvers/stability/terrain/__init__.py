"""Turns a section into the arrays that the kernels read."""
