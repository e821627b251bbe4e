"""Chooses the levels, plies and lengths of the layers: for least material, or for one circle."""
