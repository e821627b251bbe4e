"""Brings each catalogue in resources/translations up to date with the strings in the code.

Translations are kept, new strings are added empty, and strings that are gone are dropped.
"""

from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po, write_po

ROOT = Path(__file__).resolve().parents[1]


def marked_strings() -> Catalog:
    template = Catalog(project="Geodesk")
    found = extract_from_dir(ROOT / "geodesk", keywords={"_": None, "Text": None})
    for file, line, message, _comments, _context in found:
        template.add(message, locations=[(Path(file).as_posix(), line)])
    return template


def update(path: Path, template: Catalog) -> int:
    """Gives the number of strings that are still to be translated."""
    with path.open("rb") as stream:
        catalogue = read_po(stream)
    catalogue.update(template, no_fuzzy_matching=True, update_creation_date=False)
    with path.open("wb") as stream:
        write_po(stream, catalogue, width=110, ignore_obsolete=True, include_lineno=False)
    return sum(not message.string for message in catalogue if message.id)


if __name__ == "__main__":
    strings = marked_strings()
    for each in sorted((ROOT / "resources" / "translations").glob("*.po")):
        print(f"{each.name}: {update(each, strings)} of {len(strings)} strings are not translated")
