"""The sizing of an adaptive bearing."""
