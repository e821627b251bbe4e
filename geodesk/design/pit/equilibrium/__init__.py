"""Strengths, slip lines and the two ways to sum their forces, with no drawing in them."""
