"""A soil section in the window. Each subject has a folder, and the files beside them join those."""
