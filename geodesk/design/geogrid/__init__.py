"""Geogrids in a slope: their layout, its check on surfaces of every shape, and the closed-form circle."""
