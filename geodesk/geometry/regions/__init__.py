"""Regions to one noded polygon model, and from there to the strips and the ground line that solvers read."""
