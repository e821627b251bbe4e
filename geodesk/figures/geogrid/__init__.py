"""The drawings of a geogrid layout."""
