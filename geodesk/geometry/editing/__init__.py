"""Edits of a drawing that open no gap, and keep what stands on the ground in its place."""
