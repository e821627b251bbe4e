"""Draws a dam from its sizes, and keeps the drawing in step with them."""
