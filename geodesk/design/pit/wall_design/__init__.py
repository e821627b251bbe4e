"""The steepest angle for a height, or the greatest height for an angle."""
