"""The time-stepping loops, compiled by Numba."""
