"""The inputs of a seepage analysis."""
