"""The report, the tables and the drawing as files."""

from explorer.reporting.exports.files import export
from explorer.reporting.exports.formats import FORMATS, render

__all__ = ["FORMATS", "export", "render"]
