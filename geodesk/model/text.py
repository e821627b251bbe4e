"""Words for the user, marked for translation.

`_()` translates at once. `Text` waits until it is shown, so that labels in the model and messages in
a result follow the language and the units of whoever shows them.
"""

import gettext

_catalogue = gettext.NullTranslations()


def use_catalogue(catalogue: gettext.NullTranslations) -> None:
    global _catalogue
    _catalogue = catalogue


def _(template: str, /, **values: object) -> str:
    return _catalogue.gettext(template).format(**values)


class Text:
    __slots__ = ("template", "values")

    def __init__(self, template: str, /, **values: object) -> None:
        self.template = template
        self.values = values

    def __str__(self) -> str:
        return _(self.template, **self.values)

    def __repr__(self) -> str:
        return f"Text({str(self)!r})"


# A plain string is the user's own text or a symbol, and is never translated.
Words = Text | str


def one_line(text: str) -> str:
    """The user's text with line breaks and control characters turned into spaces."""
    return "".join(" " if c < " " or c in "\x7f\x85\u2028\u2029" else c for c in text)
