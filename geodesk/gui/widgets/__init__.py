"""Widgets that know no document, with their theme and wording."""
