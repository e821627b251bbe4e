"""The JSON Schema of a project file, for editors and other programs."""

from collections.abc import Iterator
from typing import Any

import msgspec

from geodesk.model.fields import LARGEST_NUMBER, Field, Record, Shape, fields_of
from geodesk.model.project import Project
from geodesk.model.version import FORMAT


def project_schema() -> dict[str, Any]:
    schema = msgspec.json.schema(Project)
    records = {record.__name__: record for record in _records_below(Record)}
    for name, definition in schema["$defs"].items():
        definition.pop("description", None)
        if name in records:
            for key, field in fields_of(records[name]).items():
                definition["properties"][key] |= dict(_annotations(field))
    project = schema["$defs"]["Project"]
    project["properties"] = {"format": {"const": FORMAT}, **project["properties"]}
    project["required"].insert(0, "format")
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}


def _records_below(base: type[Record]) -> Iterator[type[Record]]:
    for record in base.__subclasses__():
        yield record
        yield from _records_below(record)


def _annotations(field: Field) -> Iterator[tuple[str, Any]]:
    spec = field.spec
    yield "title", spec.label.template
    if spec.hint:
        yield "description", spec.hint.template
    if field.shape in (Shape.NUMBER, Shape.INTEGER):
        bounds = (spec.at_least, spec.at_most, spec.above, spec.below)
        for key, bound in zip(
            ("minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"), bounds, strict=True
        ):
            if bound is not None and abs(bound) < LARGEST_NUMBER:
                yield key, bound
