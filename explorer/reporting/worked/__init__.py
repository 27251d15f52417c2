"""A check's working as a textbook would print it."""
