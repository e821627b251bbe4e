"""The twelve schemes, which size a wall in uniform ground."""
