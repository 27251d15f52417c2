"""How to search, and for how long."""

from dataclasses import dataclass, field
from numbers import Integral
from os import PathLike

from explorer.search.clock import require_seconds
from explorer.study.errors import refusal, suggestion

METHODS = ("auto", "optuna", "exhaustive")
DEFAULT_ROUNDS = 16
"""Of the steered search, where neither trials nor seconds are given."""
POPULATION = 32
_FEWEST_TRIALS, _VALUES_A_ROUND = 4, 2000


def trials_a_round(variables: int) -> int:
    """Optuna's time for a trial grows with them."""
    return min(max(_VALUES_A_ROUND // variables, _FEWEST_TRIALS), POPULATION)


@dataclass(frozen=True)
class Options:
    """Those of `explore`, which describes them."""

    method: str = "auto"
    seed: int = 0
    trials: int | None = None
    seconds: float | None = None
    out: str | PathLike[str] | None = None
    resume: bool = False
    storage: str | None = field(default=None, repr=False)
    workers: int | None = None
    scheduler: str | None = None
    keep: int | None = None
    """The most scored designs to hold on to."""

    def __post_init__(self) -> None:
        if self.method not in METHODS:
            raise refusal("method", f"there is no method '{self.method}'. {suggestion(str(self.method), METHODS)}")
        trials, workers = (1 if count is None else count for count in (self.trials, self.workers))
        for name, value, least in (("seed", self.seed, 0), ("trials", trials, 1), ("workers", workers, 1)):
            if not isinstance(value, Integral) or value < least:
                raise refusal(name, f"{value!r} will not do. Give a whole number, {least} or more.")
        require_seconds(self.seconds)
        if self.resume and self.out is None:
            raise refusal("resume", "there is no folder to go on from. Name it with out.")
        if self.storage is not None and self.method == "exhaustive":
            raise refusal("storage", "it holds Optuna's trials, and the exhaustive method has none. Leave it out.")
