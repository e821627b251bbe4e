"""An earth dam in the window."""
