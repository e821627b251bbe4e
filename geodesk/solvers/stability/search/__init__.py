"""Finds the critical surface, and looks for weaker ones beyond it."""
