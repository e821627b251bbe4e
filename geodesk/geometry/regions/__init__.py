"""Regions to one noded polygon model, and on to the soil columns and the ground line that solvers read."""
