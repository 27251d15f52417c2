"""The sliders on the limits. Each moves over its limit's stops; assets/tradeoff.js stores the value."""

import json
import math
from typing import Any

import dash_mantine_components as dmc
from dash import html

from dashboards.widgets import act, data, heading, link
from explorer.reporting import text
from explorer.search.limits import Limit, Sifted


def sliders(sifted: Sifted) -> list[Any]:
    reset = link("Reset", **act(reset_limits=True))
    return (
        [heading("Limits", reset), *(_slider(limit, value) for limit, value in sifted.at.items())] if sifted.at else []
    )


def _said(limit: Limit, value: float) -> str:
    if math.isinf(value):
        return "no limit"
    return f"{'≥' if limit.at_least else '≤'} {text.shown(limit.study, value, limit.dimension)}"


def _slider(limit: Limit, value: float) -> html.Div:
    stated = limit.stops.index(limit.stated)
    stops = [[None if math.isinf(stop) else stop, _said(limit, stop)] for stop in limit.stops]
    slider = dmc.Slider(
        id={"limit": limit.path},
        min=0,
        max=len(stops) - 1,
        step=1,
        value=limit.stops.index(value) if value in limit.stops else stated,
        marks=[{"value": stated}],
        updatemode="drag",
        label=None,
        size="sm",
        thumbLabel=limit.title,
        inverted=limit.at_least,
        **data(stops=json.dumps(stops), stated=str(stated)),
    )
    shown = html.B(
        _said(limit, value), id={"limit-said": limit.path}, className="" if value == limit.stated else "moved"
    )
    kept = " Keys keep their own factor." if limit.kept else ""
    return html.Div(
        [html.Span(limit.title), shown, slider],
        className="slider",
        title=f"{limit.path}. In the study: {_said(limit, limit.stated)}.{kept}",
    )
