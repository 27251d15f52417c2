"""What keeps the page quick: fewer components for Dash to watch, and each large script only when it is needed."""

import re
from typing import Any

from dash import Dash
from flask import Response, request

_NAMESPACE = "shaft_parts"
"""Of assets/parts.js."""
PLOTLY_EARLY = '<link rel="preload" as="script" href="_dash-component-suites/plotly/package_data/plotly.min.js">'
"""For a page that opens on a chart."""
_UNUSED = re.compile(r'<script src="[^"]*/dash_table/[^"]*"></script>')
_POLYFILL = re.compile(r'<script src="[^"]*/deps/polyfill@[^"]*"></script>')
# Dash needs its polyfill, but that swaps the built-in trim, which Dash calls all the time, for a slow one.
_OWN_TRIM = r'<script>window.ownTrim = "".trim</script>\g<0><script>String.prototype.trim = ownTrim</script>'
_GRID = re.compile(r'<script src="([^"]*/dash_ag_grid/[^"]*)"></script>')


def still(tree: Any) -> Any:
    """Plain `html` elements that no callback names, as one component. Dash visits each component on every update."""
    return {"namespace": _NAMESPACE, "type": "Still", "props": {"tree": tree}}


def when_needed(component: Any, wrapper: str) -> Any:
    """`wrapper` is Chart or Grid, which start their library once they have something to show."""
    component._namespace, component._type = _NAMESPACE, wrapper
    return component


def compile_ahead(response: Response) -> Response:
    """Has Chromium compile plotly.js beside the page's own thread, in place of piece by piece on it."""
    if response.status_code == 200 and request.path.endswith("/plotly.min.js"):
        response.set_data(b"//# allFunctionsCalledOnLoad\n" + response.get_data())
    return response


class LeanDash(Dash):
    def interpolate_index(self, **pieces: Any) -> Any:  # type: ignore[override]
        """The grid's script is only named, for assets/parts.js to load."""
        scripts = _POLYFILL.sub(_OWN_TRIM, _UNUSED.sub("", pieces["scripts"]))
        pieces["scripts"] = _GRID.sub(r'<i id="grid-script" data-src="\1"></i>', scripts)
        return super().interpolate_index(**pieces)  # type: ignore[no-untyped-call]
