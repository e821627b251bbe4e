"""Open water on a section: its reservoirs and ponds, and where it pours over a crest."""
