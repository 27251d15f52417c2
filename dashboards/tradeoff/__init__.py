"""The trade-off view: a search, its front, and the designs chosen from it."""
