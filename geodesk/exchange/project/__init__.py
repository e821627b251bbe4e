"""The project file, NAME.geodesk."""
