"""Plain JSON values to a checked model, with faults in the user's words."""

import re
from typing import Any

import msgspec

from geodesk.geometry.regions.validation import check_project
from geodesk.model.errors import InputError
from geodesk.model.fields import Record, fields_of
from geodesk.model.project import Project
from geodesk.model.text import Text, Words
from geodesk.model.validation import with_suggestion

_JSON_TYPES = {
    "float": Text("a number"),
    "int": Text("a whole number"),
    "str": Text("a text"),
    "bool": Text("true or false"),
    "array": Text("a list"),
    "object": Text("an object"),
    "null": "null",
}


def from_plain(values: Any) -> Project:
    try:
        project = msgspec.convert(_with_kinds(values), Project)
        msgspec.json.encode(project)  # half a surrogate pair reads as JSON but could never be saved
    except msgspec.ValidationError as error:
        cause, _, place = str(error).partition(" - at `$")
        raise InputError(place.strip(".`"), _reworded(cause)) from None
    except UnicodeError:
        raise InputError((), Text("holds a text that is not valid Unicode")) from None
    check_project(project)
    return project


def checked(project: Project) -> Project:
    """A project built by a script, held to the same rules as a file. Lists and arrays become tuples."""
    return from_plain(msgspec.to_builtins(project, enc_hook=_from_numpy))


def _with_kinds(values: Any) -> Any:
    """A sheet that names no kind is a section."""
    if not isinstance(sheets := values.get("sheets"), list):
        return values
    return values | {"sheets": [{"kind": "section"} | s if isinstance(s, dict) else s for s in sheets]}


def _from_numpy(value: Any) -> Any:
    if not hasattr(value, "tolist"):
        raise TypeError(f"a project cannot hold a {type(value).__name__}")
    return value.tolist()


def _reworded(cause: str) -> Words:
    if found := re.fullmatch(r"Object contains unknown field `(.*)`", cause, re.DOTALL):
        key = found[1]
        unknown = Text("unknown key “{key}”", key=key)
        keys = _keys_below(Record)
        return unknown if key in keys else with_suggestion(unknown, key, keys)
    if found := re.fullmatch(r"Object missing required field `(.*)`", cause):
        return Text("the key “{key}” is missing", key=found[1])
    if found := re.fullmatch(r"Invalid (?:enum )?value '(.*)'", cause, re.DOTALL):
        return Text("unknown value “{value}”", value=found[1])
    if cause.startswith("Expected `array` of length 2"):
        return Text("must be a pair of numbers")
    if found := re.fullmatch(r"Expected `(\w+).*`, got `(\w+)`", cause):
        wanted, given = (_JSON_TYPES.get(name, name) for name in found.groups())
        return Text("must be {rule}, not {value}", rule=wanted, value=given)
    return cause


def _keys_below(base: type[Record]) -> set[str]:
    return {key for kind in base.__subclasses__() for key in {*fields_of(kind), *_keys_below(kind)}}
