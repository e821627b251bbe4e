"""Sends each kind of analysis to its solver."""
