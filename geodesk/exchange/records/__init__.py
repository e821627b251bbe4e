"""Earthquake records (accelerograms) from text files."""
