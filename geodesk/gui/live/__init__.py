"""Keeps the results following the drawing, by solving on a thread of its own."""
