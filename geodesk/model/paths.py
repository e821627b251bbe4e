"""Addresses inside a frozen model: they name the place of an error, a selection and an edit."""

from typing import Any, TypeVar

import msgspec

Address = tuple[str | int, ...]
Root = TypeVar("Root")


def spell(address: Address) -> str:
    """As the file spells it: sheets[0].regions[2].outline."""
    return "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in address).lstrip(".")


def value_at(root: Any, address: Address) -> Any:
    for step in address:
        root = root[step] if isinstance(step, int) else getattr(root, step)
    return root


def exists(root: Any, address: Address) -> bool:
    try:
        return value_at(root, address) is not None
    except (IndexError, AttributeError, TypeError):
        return False


def replaced(root: Root, address: Address, value: Any) -> Root:
    def rebuild(node: Any, rest: Address) -> Any:
        if not rest:
            return value
        step, child = rest[0], rebuild(value_at(node, rest[:1]), rest[1:])
        if isinstance(step, int):
            return (*node[:step], child, *node[step + 1 :])
        return msgspec.structs.replace(node, **{step: child})

    result: Root = rebuild(root, address)
    return result


def appended(root: Root, address: Address, item: Any) -> Root:
    return replaced(root, address, (*value_at(root, address), item))


def removed(root: Root, address: Address) -> Root:
    """Without the item of a list, or with an optional field left out."""
    last = address[-1]
    if isinstance(last, str):
        return replaced(root, address, None)
    items = value_at(root, address[:-1])
    return replaced(root, address[:-1], items[:last] + items[last + 1 :])
