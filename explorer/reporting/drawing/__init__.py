"""The workshop drawing: laid out once, and written as DXF or SVG."""
