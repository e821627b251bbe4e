"""Strength, cracking and detailing of the nodes of pretensioned concrete trusses."""
