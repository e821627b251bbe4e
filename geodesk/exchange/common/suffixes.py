"""The kinds of file that the import knows, by their names."""

from pathlib import Path

_TABLES = (".csv", ".tsv", ".txt", ".tab", ".dat", ".xy", ".xyz", ".prn")
WORKBOOKS = (".xlsx", ".xlsm")
SUFFIXES = (".dxf", ".gsz", *WORKBOOKS, *_TABLES)
OTHER_PROGRAMS = {
    **dict.fromkeys((".slim", ".sli", ".slmd"), "Slide"),
    **dict.fromkeys((".stix", ".sti"), "D-Stability"),
    ".dwg": "AutoCAD DWG",
    ".xls": "Excel 97–2003",
    ".ods": "OpenDocument",
}


def is_foreign(path: Path) -> bool:
    """Whether it is a matter for the import, if only to be told that its kind is not read."""
    return path.suffix.lower() in (*SUFFIXES, *OTHER_PROGRAMS)
