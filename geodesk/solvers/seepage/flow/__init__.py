"""The flow through a section, solved on finer and finer meshes and kept for the next solve."""
