"""The calculation report: one HTML file that needs no internet and prints to A4."""
