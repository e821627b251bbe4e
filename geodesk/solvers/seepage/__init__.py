"""Steady seepage by finite elements."""
