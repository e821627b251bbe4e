"""Limit-equilibrium slope stability."""
