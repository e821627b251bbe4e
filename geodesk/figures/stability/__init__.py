"""The drawings of a stability analysis."""
