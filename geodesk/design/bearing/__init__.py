"""Sliding pendulum bearings: their loops, their response to earthquakes, and their sizing."""
