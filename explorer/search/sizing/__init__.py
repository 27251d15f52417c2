"""The lightest shaft of standard sizes that passes every check."""

from explorer.search.sizing.result import SizedSegment, SizeResult
from explorer.search.sizing.sizer import size, sized_values

__all__ = ["SizeResult", "SizedSegment", "size", "sized_values"]
