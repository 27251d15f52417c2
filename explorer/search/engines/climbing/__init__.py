"""Local search from the front outward, in batches. Both methods use it."""
