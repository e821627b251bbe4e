"""Geogrids and their design in the window."""
