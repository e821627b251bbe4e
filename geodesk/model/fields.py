"""What each input field is. Validation, the forms and the report's input tables all read this."""

import functools
import types
import typing
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import Enum, auto
from typing import Annotated, Any, ClassVar

import msgspec

from geodesk.model.paths import Address
from geodesk.model.quantities import RATIO, Point, Points, Quantity
from geodesk.model.text import Text

LARGEST_NUMBER = 1e9
COORDINATES = (Text("x"), Text("y"))


class Record(msgspec.Struct, frozen=True, kw_only=True, forbid_unknown_fields=True, omit_defaults=True):
    """Base of every input. An edit makes a new value."""

    label: ClassVar[Text]

    def faults(self) -> Iterator[tuple[Address, Text]]:
        """Where and how the record breaks a rule that spans several values."""
        return iter(())


@dataclass(frozen=True, eq=False)
class Spec:
    label: Text
    quantity: Quantity = RATIO
    symbol: str = ""
    at_least: float = -LARGEST_NUMBER
    at_most: float = LARGEST_NUMBER
    above: float | None = None
    below: float | None = None
    fewest: int = 0  # items in a list, or characters in a text
    choices: dict[str, Text] | None = None
    pair: tuple[Text, Text] = COORDINATES
    unset: Text | None = None  # what leaving an optional field out means
    hint: Text | None = None
    applies: Callable[[Any], bool] | None = None  # given the record, whether the field has any effect
    is_blank: Callable[[Any], bool] | None = None  # given the record, whether the value only holds a place


Name = Annotated[str, Spec(Text("Name"), fewest=1)]


class Shape(Enum):
    NUMBER = auto()
    INTEGER = auto()
    FLAG = auto()
    TEXT = auto()
    CHOICE = auto()
    PAIR = auto()
    POINTS = auto()
    RECORD = auto()
    RECORDS = auto()
    BYTES = auto()
    SERIES = auto()  # a long list of numbers that is imported, never typed


@dataclass(frozen=True)
class Field:
    name: str
    spec: Spec
    shape: Shape
    optional: bool
    variants: tuple[type[Record], ...]  # the classes that a RECORD field can hold


_PLAIN_SHAPES: dict[Any, Shape] = {
    float: Shape.NUMBER,
    int: Shape.INTEGER,
    bool: Shape.FLAG,
    str: Shape.TEXT,
    bytes: Shape.BYTES,
    Point: Shape.PAIR,
    Points: Shape.POINTS,
    tuple[float, ...]: Shape.SERIES,
}


@functools.cache
def fields_of(record: type[Record]) -> dict[str, Field]:
    hints = typing.get_type_hints(record, include_extras=True)
    return {name: _field(name, *typing.get_args(hints[name])) for name in record.__struct_fields__}


def leaves(
    record: Record, address: Address = (), with_points: bool = False
) -> Iterator[tuple[Address, Field, Any]]:
    """The fields that describe a record, followed into its parts.

    Lists stand apart. So does an optional part, unless its field says what leaving it `unset` means.
    """
    for name, field in fields_of(type(record)).items():
        is_apart = (
            field.shape in (Shape.RECORDS, Shape.BYTES, Shape.SERIES)
            or (field.shape is Shape.POINTS and not with_points)
            or (field.variants and field.optional and not field.spec.unset)
        )
        if is_apart or (field.spec.applies and not field.spec.applies(record)):
            continue
        value = None if field.spec.is_blank and field.spec.is_blank(record) else getattr(record, name)
        yield (*address, name), field, value
        if field.shape is Shape.RECORD and value is not None:
            yield from leaves(value, (*address, name), with_points)


def _field(name: str, annotation: Any, spec: Spec) -> Field:
    is_union = typing.get_origin(annotation) in (types.UnionType, typing.Union)
    members = typing.get_args(annotation) if is_union else (annotation,)
    kinds = tuple(member for member in members if member is not types.NoneType)
    if spec.choices:
        shape = Shape.CHOICE
    elif kinds[0] in _PLAIN_SHAPES:
        shape = _PLAIN_SHAPES[kinds[0]]
    else:
        shape = Shape.RECORDS if typing.get_origin(kinds[0]) is tuple else Shape.RECORD
    return Field(name, spec, shape, len(kinds) < len(members), kinds if shape is Shape.RECORD else ())
