"""A call as it travels to a worker. It goes as bytes, so that Dask neither looks into it nor rebuilds it on the way."""

import ctypes
import os
import pickle
from contextlib import suppress
from functools import cache, cached_property, lru_cache
from importlib import import_module
from importlib.metadata import version
from typing import Any

from explorer.study.errors import StudyError, refusal

DISTRIBUTION = "shaft-explorer"
_TRIM_THRESHOLD, _MMAP_THRESHOLD = -1, -3  # as malloc.h numbers them


@cache
def own_version() -> str:
    return version(DISTRIBUTION)


def mismatch(where: str, found: str | None, wanted: str) -> StudyError:
    has = "does not have Shaft Explorer" if found is None else f"has Shaft Explorer {found}"
    return refusal("--scheduler", f"{where} {has}. Install version {wanted} there, and start it again.")


@cache
def _undo_trimming() -> None:
    """Dask's nanny has glibc give freed memory back at once. Fetching it anew for each array triples a batch's time."""
    if "MALLOC_TRIM_THRESHOLD_" in os.environ:
        with suppress(OSError, AttributeError, TypeError):  # another C library
            mallopt = ctypes.CDLL(None).mallopt
            mallopt(_TRIM_THRESHOLD, 256 << 20)
            mallopt(_MMAP_THRESHOLD, 32 << 20)


def warm_up() -> None:
    """A worker's imports take a second, which is better spent before its first piece."""
    import_module("explorer.search.engines.exhaustive")


def call(wanted: str, payload: bytes) -> bytes | str:
    """The pickled result; or this worker's version, if it is another and might score designs differently."""
    if own_version() != wanted:
        return own_version()
    _undo_trimming()
    function, arguments = pickle.loads(payload)
    return pickle.dumps(function(*arguments), pickle.HIGHEST_PROTOCOL)


class Shared:
    """Unpickles as the value that it was made of, and as the very same object on each later call."""

    def __init__(self, value: Any) -> None:
        self.value = value

    @cached_property
    def _payload(self) -> bytes:
        return pickle.dumps(self.value, pickle.HIGHEST_PROTOCOL)

    def __reduce__(self) -> tuple[Any, ...]:
        return _rebuilt, (self._payload,)


@lru_cache(maxsize=4)
def _rebuilt(payload: bytes) -> Any:
    return pickle.loads(payload)
