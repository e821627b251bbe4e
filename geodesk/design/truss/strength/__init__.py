"""Anchorage, bending and pullout on the failure lines of a node, equations (1) to (7)."""
