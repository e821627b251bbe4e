"""The decorator that all kernels share."""

import sys
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

from geodesk.compiled import cache

Function = TypeVar("Function", bound=Callable[..., Any])

# Kernels allocate nothing, so they can do without reference counts, which cost more than the arithmetic.
_OPTIONS = {"nogil": True, "error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}


def inner(function: Function) -> Function:
    """A kernel that only other kernels call. It has no Python entry, and is cached inside its callers.

    It is inlined, because passing a terrain's many arrays costs as much as cutting a dozen slices.
    """
    return cast(Function, numba.extending.register_jitable(forceinline=True, **_OPTIONS)(function))


def kernel(function: Function) -> Function:
    """A kernel that Python calls. It releases the GIL and is cached for this user.

    Its module must lie directly in a solver's `kernels` package.
    """
    kernels = sys.modules[function.__module__.rpartition(".")[0]]
    # Numba reads the folder as it decorates. Putting it back leaves a script's own kernels alone.
    usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(cache.folder(kernels))
    try:
        return cast(Function, numba.njit(cache=True, **_OPTIONS)(function))
    except RuntimeError:  # no folder can be written
        return cast(Function, numba.njit(**_OPTIONS)(function))
    finally:
        numba.config.CACHE_DIR = usual
