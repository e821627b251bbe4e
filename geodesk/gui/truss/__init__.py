"""The editor's part for a node of a concrete truss."""
