"""Frozen inputs, units, words and the result record."""
