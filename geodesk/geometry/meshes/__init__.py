"""Meshes of triangles over a section, and the contours of fields on them."""
