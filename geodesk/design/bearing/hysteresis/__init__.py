"""A bearing as pendulums in series, and the cycles that they follow."""
