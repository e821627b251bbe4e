"""The drawing of a section, and the tables of its inputs."""
