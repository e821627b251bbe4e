"""The few dialogs: none is needed for routine work."""
