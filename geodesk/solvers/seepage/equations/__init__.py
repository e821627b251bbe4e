"""The balance of flow at the nodes of one mesh, and its solution by Newton's method."""
