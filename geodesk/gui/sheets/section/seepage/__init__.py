"""Seepage in the window: water levels, boundaries, cut-offs and readings."""
