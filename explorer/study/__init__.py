"""The study: its schema, reading and writing, paths and overrides, and error messages."""
