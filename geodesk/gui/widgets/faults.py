"""Keeps a fault in an event handler from reaching Qt."""

import functools
import sys
from collections.abc import Callable
from typing import ParamSpec

Arguments = ParamSpec("Arguments")


def guarded(handler: Callable[Arguments, None]) -> Callable[Arguments, None]:
    """PySide can crash when an exception unwinds through nested events, so it is reported here."""

    @functools.wraps(handler)
    def run(*arguments: Arguments.args, **named: Arguments.kwargs) -> None:
        try:
            handler(*arguments, **named)
        except Exception as error:
            sys.excepthook(type(error), error, error.__traceback__)

    return run
