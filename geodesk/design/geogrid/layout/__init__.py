"""Chooses the levels, strips and lengths of the layers: for least material, or for one circle."""
