"""The inputs of an earth dam: its reservoir, its parts and the questions asked of it."""
