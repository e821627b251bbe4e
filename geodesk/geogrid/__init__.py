"""Geogrids in a slope: the closed-form circle, the layout, and its check on all circles."""
