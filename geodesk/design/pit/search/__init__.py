"""Finds the critical slip surface of a drawn wall, and of each of its benches."""
