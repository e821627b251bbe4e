"""A bearing and its results as drawings and tables."""
