"""Compiles the solvers' inner loops with Numba, and keeps them between runs."""
