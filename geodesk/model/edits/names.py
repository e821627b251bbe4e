"""Names for new objects, unlike those that are taken."""

import itertools
from collections.abc import Callable, Iterable

from geodesk.model.text import Text, Words
from geodesk.model.validation import LONGEST_TEXT


def first_unused(names: Iterable[Words], taken: Iterable[str]) -> str:
    used = set(taken)
    return next(name for name in map(str, names) if name not in used)


def free_name(name: str, taken: Iterable[str]) -> str:
    """The name, with a number after it if it is taken."""
    numbered = (f"{name[: LONGEST_TEXT - 8]} ({number})" for number in itertools.count(2))
    return first_unused(itertools.chain([name], numbered), taken)


def numbered_name(name_for: Callable[[int], Text], taken: Iterable[str]) -> str:
    return first_unused(map(name_for, itertools.count(1)), taken)
