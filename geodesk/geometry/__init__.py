"""Regions to one noded polygon model, and from there to flat arrays."""
