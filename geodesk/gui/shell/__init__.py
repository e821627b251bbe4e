"""The main window, with its menus, files, dialogs, importing and exporting."""
