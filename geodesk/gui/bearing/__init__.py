"""The editor's part for a pendulum bearing."""
