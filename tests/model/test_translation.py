import ast
import string
from pathlib import Path

from babel.messages.extract import extract_from_dir

import geodesk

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


def test_babel_extracts_every_marked_string():
    extracted = {found[2] for found in extract_from_dir(PACKAGE, keywords={"_": None, "Text": None})}
    templates = {call.args[0].value for call in marked_calls()}
    assert len(templates) > 200
    assert templates <= extracted


def test_every_marked_string_is_given_the_values_that_it_names():
    for call in marked_calls():
        named = {name for _, name, _, _ in string.Formatter().parse(call.args[0].value) if name is not None}
        assert named == {keyword.arg for keyword in call.keywords}, call.args[0].value
