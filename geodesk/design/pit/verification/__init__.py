"""Redraws the section with a designed wall, checks it, and corrects the answer."""
