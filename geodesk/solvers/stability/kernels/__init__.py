"""The compiled inner loops. They see one direction only: the mass moves to the right."""
