"""Loads the words of a language from resources/translations."""

import gettext
import io

from geodesk.exchange.user import resources
from geodesk.model.errors import InputError
from geodesk.model.text import Text, use_catalogue

# Each in its own words, so that it can be found from any other.
LANGUAGES = {"en": "English", "ru": "Русский"}
_SOURCE_LANGUAGE = "en"
_shown = _SOURCE_LANGUAGE


def use_language(code: str) -> None:
    """A string that the catalogue lacks stays English."""
    global _shown
    use_catalogue(gettext.NullTranslations() if code == _SOURCE_LANGUAGE else _catalogue(code))
    _shown = code


def shown_language() -> str:
    return _shown


def _catalogue(code: str) -> gettext.NullTranslations:
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    path, compiled = resources.TRANSLATIONS / f"{code}.po", io.BytesIO()
    try:
        with path.open("rb") as stream:
            write_mo(compiled, read_po(stream))
    except OSError as error:
        raise InputError(str(path), Text("cannot be read: {why}", why=error.strerror or error)) from None
    compiled.seek(0)
    return gettext.GNUTranslations(compiled)
