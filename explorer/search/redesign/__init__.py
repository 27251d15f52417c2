"""The least that must change for a failing shaft to pass."""

from explorer.search.redesign.redesigner import redesign
from explorer.search.redesign.result import Fix, RedesignResult

__all__ = ["Fix", "RedesignResult", "redesign"]
