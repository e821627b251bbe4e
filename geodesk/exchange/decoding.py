"""Bytes to text, for files that do not state their encoding."""

import json
import re

from geodesk.model.errors import InputError
from geodesk.model.text import Text

_TIDY = str.maketrans({"−": "-", "\u00a0": " ", "\u202f": " ", "\ufeff": None, "\u200b": None, "\x1a": None})
_CYRILLIC_PAGES = ("cp1251", "cp866", "koi8-r")
_COMMONEST_LETTERS = "оеаинтсрвлк"
_LOOKED_AT = 2**20


def decoded(content: bytes, encoding: str | None = None) -> tuple[str, str | None]:
    """The text, and its code page if that had to be judged from the letters. Digits read alike in all."""
    try:
        return content.decode(encoding or json.detect_encoding(content)), None
    except (UnicodeError, LookupError):
        if encoding:
            raise InputError((), Text("cannot be read as {encoding}", encoding=encoding)) from None
    page = _code_page(content[:_LOOKED_AT])
    return content.decode(page, errors="replace"), page


def tidied(text: str) -> str:
    """With plain minus signs and spaces, and without the marks that cannot be seen."""
    return text.translate(_TIDY)


def _code_page(content: bytes) -> str:
    # Russian words are all high bytes; a western word has one or two among its ASCII letters.
    words = re.findall(rb"[\x80-\xff]{3,}|(?<![A-Za-z])[\xc0-\xff]{1,2}(?![A-Za-z\x80-\xff])", content)
    accents = re.findall(rb"[A-Za-z][\xc0-\xff]|[\xc0-\xff][A-Za-z]", content)
    letters = b"".join(words)
    if len(letters) <= len(accents):
        return "cp1252"

    def likeness(page: str) -> int:
        text = letters.decode(page, errors="replace")
        return sum(text.count(letter) + text.lower().count(letter) for letter in _COMMONEST_LETTERS)

    return max(_CYRILLIC_PAGES, key=likeness)
