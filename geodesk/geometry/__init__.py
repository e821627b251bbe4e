"""The shapes of a section: its regions, water, features and meshes, and the edits that need them."""
