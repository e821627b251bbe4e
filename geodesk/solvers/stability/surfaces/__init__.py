"""Solves one slip surface, and gives the forces on its slices."""
