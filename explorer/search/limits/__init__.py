"""A run's scored designs under other limits, without scoring them again."""

from explorer.search.limits.limit import Limit
from explorer.search.limits.sieve import Sieve, Sifted

__all__ = ["Limit", "Sieve", "Sifted"]
