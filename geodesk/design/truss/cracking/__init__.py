"""Elastic stresses in an end block, and the condition against cracking, equations (8) to (15)."""
