"""The write-up of a seepage analysis."""
