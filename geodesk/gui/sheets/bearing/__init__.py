"""A pendulum bearing in the window."""
