"""Sections from drawings, tables and other programs."""
