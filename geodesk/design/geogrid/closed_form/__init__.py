"""Soyuzdornii's closed form: one circle of a dry slope, by exact integrals in place of slices."""
