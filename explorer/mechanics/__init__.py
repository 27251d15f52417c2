"""Formulae on arrays, one subject a file. Units: mm, N, MPa, N·mm, kg, kW, rpm, h, rad."""
