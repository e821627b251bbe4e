import ast
import string
from pathlib import Path

import pytest
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po

import geodesk
from geodesk.exchange.user.languages import LANGUAGES
from geodesk.exchange.user.resources import TRANSLATIONS

PACKAGE = Path(geodesk.__file__).parent


def marked_calls():
    for path in PACKAGE.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if (
                isinstance(node, ast.Call)
                and getattr(node.func, "id", None) in ("_", "Text")
                and path.name != "text.py"
            ):
                yield node


@pytest.fixture(scope="module")
def extracted():
    return {found[2] for found in extract_from_dir(PACKAGE, keywords={"_": None, "Text": None})}


@pytest.fixture(scope="module", params=sorted(LANGUAGES.keys() - {"en"}))
def messages(request):
    with (TRANSLATIONS / f"{request.param}.po").open("rb") as stream:
        return [message for message in read_po(stream, abort_invalid=True) if message.id]


def placeholders(template):
    return {tuple(field) for _, *field in string.Formatter().parse(template) if field[0] is not None}


def test_babel_extracts_every_marked_string(extracted):
    templates = {call.args[0].value for call in marked_calls()}
    assert len(templates) > 200
    assert templates <= extracted


def test_every_marked_string_is_given_the_values_that_it_names():
    for call in marked_calls():
        named = {name for _, name, _, _ in string.Formatter().parse(call.args[0].value) if name is not None}
        assert named == {keyword.arg for keyword in call.keywords}, call.args[0].value


def test_every_string_is_translated(extracted, messages):
    translated = {message.id for message in messages if message.string.strip() and not message.fuzzy}
    assert sorted(extracted - translated) == [], "run packaging/update_translations.py, and translate these"


def test_a_catalogue_holds_no_string_that_the_code_has_lost(extracted, messages):
    stale = [message.id for message in messages if message.id not in extracted]
    assert stale == [], "run packaging/update_translations.py"


def test_a_translation_keeps_the_placeholders_and_their_formats(messages):
    assert [m.id for m in messages if m.string and placeholders(m.string) != placeholders(m.id)] == []


def test_a_translation_keeps_the_menu_key(messages):
    assert [m.id for m in messages if m.string and m.string.count("&") != m.id.count("&")] == []
