"""Refuses values outside their declared range, and references that lead nowhere."""

import difflib
import math
from collections.abc import Iterable
from typing import Any

from geodesk.model.errors import InputError
from geodesk.model.fields import Field, Record, Shape, Spec, fields_of
from geodesk.model.paths import Address
from geodesk.model.project import Section
from geodesk.model.quantities import LENGTH, Amount, Exact
from geodesk.model.text import Text, Words

MOST_VERTICES = 20_000
MOST_ITEMS = 1_000
LONGEST_TEXT = 500
LARGEST_IMAGE_MB = 4
WIDEST_SECTION = 100_000  # m; the overlay's grid of a micrometre needs the digits


def check_record(record: Record, place: Address = ()) -> None:
    for name, field in fields_of(type(record)).items():
        if (value := getattr(record, name)) is not None:
            _check_field(field, value, (*place, name))
    for address, cause in record.faults():
        raise InputError((*place, *address), cause)
    if isinstance(record, Section):
        _check_section(record, place)


def with_suggestion(cause: Text, word: str, known: Iterable[str]) -> Words:
    close = difflib.get_close_matches(word, list(known), n=1, cutoff=0.75)
    return Text("{cause}; did you mean “{word}”?", cause=cause, word=close[0]) if close else cause


def _check_field(field: Field, value: Any, place: Address) -> None:
    spec = field.spec
    match field.shape:
        case Shape.NUMBER | Shape.INTEGER:
            _check_number(spec, value, place)
        case Shape.PAIR:
            for number in value:
                _check_number(spec, number, place)
        case Shape.POINTS:
            _check_count(len(value), spec.fewest, MOST_VERTICES, place)
            for index, point in enumerate(value):
                for number in point:
                    _check_number(spec, number, (*place, index))
        case Shape.TEXT:
            if len(value.strip()) < spec.fewest:
                raise InputError(place, Text("must not be empty"))
            if len(value) > LONGEST_TEXT:
                raise InputError(place, Text("is longer than {most} characters", most=LONGEST_TEXT))
        case Shape.BYTES if len(value) > LARGEST_IMAGE_MB * 2**20:
            raise InputError(place, Text("is larger than the limit of {size} MB", size=LARGEST_IMAGE_MB))
        case Shape.RECORD:
            check_record(value, place)
        case Shape.RECORDS:
            _check_count(len(value), spec.fewest, MOST_ITEMS, place)
            for index, item in enumerate(value):
                check_record(item, (*place, index))


def _check_number(spec: Spec, value: float, place: Address) -> None:
    def shown(number: float) -> Exact:
        return Exact(number, spec.quantity)

    if not math.isfinite(value):
        raise InputError(place, Text("must be a finite number"))
    if spec.above is not None and value <= spec.above:
        rule = Text("more than {limit}", limit=shown(spec.above))
    elif spec.below is not None and value >= spec.below:
        rule = Text("less than {limit}", limit=shown(spec.below))
    elif value < spec.at_least:
        rule = Text("at least {limit}", limit=shown(spec.at_least))
    elif value > spec.at_most:
        rule = Text("at most {limit}", limit=shown(spec.at_most))
    else:
        return
    raise InputError(place, Text("must be {rule}, not {value}", rule=rule, value=shown(value)))


def _check_count(count: int, fewest: int, most: int, place: Address) -> None:
    if count < fewest:
        raise InputError(place, Text("needs at least {fewest}, but has {count}", fewest=fewest, count=count))
    if count > most:
        raise InputError(place, Text("holds {count}; the limit is {most}", count=count, most=most))


def _check_section(section: Section, place: Address) -> None:
    vertices = sum(len(region.outline) for region in section.regions)
    if vertices > MOST_VERTICES:
        cause = Text("hold {count} vertices; the limit is {most}", count=vertices, most=MOST_VERTICES)
        raise InputError((*place, "regions"), cause)
    corners = [point for region in section.regions for point in region.outline]
    if any(max(axis) - min(axis) > WIDEST_SECTION for axis in zip(*corners, strict=True)):
        cause = Text(
            "span more than {most}; coordinates are in metres", most=Amount(WIDEST_SECTION, LENGTH, 0)
        )
        raise InputError((*place, "regions"), cause)
    names: set[str] = set()
    for index, material in enumerate(section.materials):
        if material.name in names:
            cause = Text("another material is already named “{name}”", name=material.name)
            raise InputError((*place, "materials", index, "name"), cause)
        names.add(material.name)
    for index, region in enumerate(section.regions):
        if region.material is not None and region.material not in names:
            cause = Text("unknown material “{name}”", name=region.material)
            where = (*place, "regions", index, "material")
            raise InputError(where, with_suggestion(cause, region.material, names))
