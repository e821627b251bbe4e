"""Geogrids, and what can be asked of a slope that has them."""
