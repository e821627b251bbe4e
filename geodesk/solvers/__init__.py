"""The numerical solvers of a section, on which the design methods build."""
