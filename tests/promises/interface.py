"""What scripts and saved files may rely on. `python -m tests.promises.interface` adds to the frozen list."""

import contextlib
import inspect
import io
import json
import re
from pathlib import Path

import geodesk
from geodesk.cli.main import main

HERE = Path(__file__).parent
FROZEN = HERE / "interface.json"
FILES = sorted(HERE.glob("format-*/*.geodesk"))


def names():
    """Each public name with its arguments. One that must be given ends in !, and can never be new."""
    found = {}
    for name in geodesk.__all__:
        parameters = inspect.signature(getattr(geodesk, name)).parameters.values()
        found[name] = [each.name + "!" * (each.default is each.empty) for each in parameters]
    return found


def help_of(*command):
    with contextlib.redirect_stdout(io.StringIO()) as printed, contextlib.suppress(SystemExit):
        main([*command, "--help"])
    return printed.getvalue()


def commands():
    known = re.findall(r"geodesk ([a-z]+)", help_of())
    texts = {"": help_of()} | {name: help_of(name) for name in known}
    return {name: sorted(set(re.findall(r"(?<![\w-])--?[a-z][a-z-]*", text))) for name, text in texts.items()}


def keys_in(value, lead=""):
    if isinstance(value, dict):
        for key, item in value.items():
            yield lead + key
            if key != "rejected":  # its keys are the reasons that a search happened to meet
                yield from keys_in(item, f"{lead}{key}.")
    elif isinstance(value, list):
        for item in value:
            yield from keys_in(item, lead)


def json_keys(path):
    return {
        f"{sheet['name']} / {analysis['name']}": sorted(set(keys_in(analysis)))
        for sheet in geodesk.run(geodesk.load(path)).as_dict()["sheets"]
        for analysis in sheet["analyses"]
    }


def frozen():
    return json.loads(FROZEN.read_text("utf-8")) if FROZEN.exists() else {}


if __name__ == "__main__":
    lists = frozen()
    for part, now in {
        "names": names(),
        "commands": commands(),
        **{path.name: json_keys(path) for path in FILES},
    }.items():
        kept = lists.setdefault(part, {})
        for name, items in now.items():
            kept[name] = list(dict.fromkeys([*kept.get(name, []), *items]))
    lines = (
        f' "{part}": {{\n'
        + ",\n".join(f"  {json.dumps(k)}: {json.dumps(v)}" for k, v in kept.items())
        + "\n }"
        for part, kept in lists.items()
    )
    FROZEN.write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8", newline="\n")
