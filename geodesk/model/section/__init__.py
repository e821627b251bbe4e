"""What a section is made of, and what acts on it."""
