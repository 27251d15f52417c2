"""Runs on disk."""

from explorer.search.saved.reading import open_run

__all__ = ["open_run"]
