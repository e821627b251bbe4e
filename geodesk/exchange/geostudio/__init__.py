"""Sections and their analyses from GeoStudio files."""
