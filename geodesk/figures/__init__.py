"""Sheets and results as plain drawing primitives."""
