"""Sizing, redesign and the search of a design space."""
