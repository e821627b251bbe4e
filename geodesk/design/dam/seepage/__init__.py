"""Seepage through the dam by hand, and by finite elements for comparison."""
