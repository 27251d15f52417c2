"""The exact front: every design is scored, or shown by the evaluator to fail or to be beaten."""

from explorer.search.engines.exhaustive.limits import is_long, is_quick, require_finite_time
from explorer.search.engines.exhaustive.walk import Step, sweep

__all__ = ["Step", "is_long", "is_quick", "require_finite_time", "sweep"]
