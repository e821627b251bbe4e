"""The user's own folder, soil library and language, and the files that ship with the program."""
