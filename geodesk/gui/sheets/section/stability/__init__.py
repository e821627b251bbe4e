"""Slope stability in the window: given slip surfaces, and the limits of a search."""
