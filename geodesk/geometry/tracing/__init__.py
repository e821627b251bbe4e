"""Traces regions from imported lines, layer tops and boreholes."""
