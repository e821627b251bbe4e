"""The open project, its selection, and the edits that change it."""
