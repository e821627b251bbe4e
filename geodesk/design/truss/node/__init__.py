"""The sheet read as a node: its shape, its steel, and the design values of its materials."""
