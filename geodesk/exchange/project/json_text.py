"""JSON text as editors save it, and as it diffs well."""

import codecs
import json
from typing import Any

from geodesk.model.errors import InputError
from geodesk.model.text import Text, Words


def parse(content: bytes) -> Any:
    text = _decoded(content)
    if not text.strip():
        raise InputError((), Text("the file is empty"))
    try:
        return json.loads(text, object_pairs_hook=_without_repeats, parse_int=_integer)
    except json.JSONDecodeError as error:
        raise _syntax_error(text, error) from None
    except RecursionError:
        raise InputError((), Text("is nested too deeply to be a project")) from None


def _decoded(content: bytes) -> str:
    encoding = json.detect_encoding(content)
    try:
        # An incremental decoder lets a file cut inside a letter be reported as cut short.
        return codecs.getincrementaldecoder(encoding)().decode(content)
    except UnicodeError as error:
        line = content.count(b"\n", 0, getattr(error, "start", 0)) + 1
        place = Text("line {line}", line=line)
        raise InputError(place, Text("is not UTF-8 text; save the file as UTF-8")) from None


def _integer(digits: str) -> float:
    # Python refuses to convert thousands of digits; as a float, the range check names the place.
    return int(digits) if len(digits) < 18 else float(digits)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    seen: dict[str, Any] = {}
    for key, value in pairs:
        if key in seen:
            raise InputError((), Text("the key “{key}” is given twice in one object", key=key))
        seen[key] = value
    return seen


def _syntax_error(text: str, error: json.JSONDecodeError) -> InputError:
    rest = text[error.pos :]
    ends_inside_a_value = not any(mark in rest for mark in "}]")
    cause: Words
    if not text.lstrip().startswith("{"):
        cause = Text("this is not a Geodesk project, which is JSON text")
    elif error.msg.startswith("Unterminated") or (ends_inside_a_value and error.msg != "Extra data"):
        cause = Text("the file is truncated: it ends before the project does")
    else:
        cause = Text("invalid JSON ({detail})", detail=error.msg.removesuffix(" at"))
    return InputError(Text("line {line}, column {column}", line=error.lineno, column=error.colno), cause)


def pretty(value: Any, indent: str = "") -> str:
    """Indented, with each point on one line, so that moving a vertex changes one line."""
    inner = indent + "  "
    if isinstance(value, dict) and value:
        items = [f"{inner}{json.dumps(key)}: {pretty(item, inner)}" for key, item in value.items()]
        return "{\n" + ",\n".join(items) + f"\n{indent}}}"
    if isinstance(value, list | tuple):
        if all(isinstance(item, int | float) for item in value):
            return "[" + ", ".join(map(pretty, value)) + "]"
        return "[\n" + ",\n".join(inner + pretty(item, inner) for item in value) + f"\n{indent}]"
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return json.dumps(value, ensure_ascii=False)
