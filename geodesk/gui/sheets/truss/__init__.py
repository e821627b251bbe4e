"""A node of a concrete truss in the window."""
