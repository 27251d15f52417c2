"""A callback's answer that holds only the pieces that differ from what the tab has."""

from collections.abc import Callable, Iterable
from hashlib import sha256
from typing import Any

from dash import no_update


class Answer:
    """The output `drawn` holds a key for each piece, and the tab sends it back with its next request."""

    def __init__(self, outputs: Iterable[str], drawn: dict[str, str] | None) -> None:
        self.pieces: dict[str, Any] = dict.fromkeys(outputs, no_update) | {"drawn": dict(drawn or {})}

    def stale(self, name: str, causes: Any) -> bool:
        key = sha256(repr(causes).encode()).hexdigest()[:16]
        before, self.pieces["drawn"][name] = self.pieces["drawn"].get(name), key
        return bool(before != key)

    def make(self, piece: str, causes: Any, make: Callable[[], Any]) -> None:
        if self.stale(piece, causes):
            self.pieces[piece] = make()

    def put(self, piece: str, content: Any) -> None:
        self.make(piece, content, lambda: content)
