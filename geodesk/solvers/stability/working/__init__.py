"""Writes up a solved surface: its values, steps, tables and warnings."""
