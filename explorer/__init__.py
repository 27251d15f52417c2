"""Shaft Explorer."""
