"""A bearing as pendulums in series: its cycles, its capacity and its re-centring."""
