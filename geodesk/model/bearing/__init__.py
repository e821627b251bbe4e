"""The inputs of a sliding pendulum bearing."""
