"""A truss node and its results as drawings and tables."""
