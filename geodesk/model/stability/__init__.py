"""What a stability analysis asks."""
