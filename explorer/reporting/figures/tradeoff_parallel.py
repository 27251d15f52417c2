"""A cloud of designs in parallel coordinates. An axis's `name` is its column's key."""

from typing import Any

import numpy as np

from explorer.mechanics.arrays import Array
from explorer.reporting.figures import palette, plain
from explorer.reporting.figures.plain import Figure, escape
from explorer.reporting.figures.tradeoff import finite_range
from explorer.reporting.figures.tradeoff_cloud import BEST, CHOSEN, DOMINATED, FAILING, Cloud, Column, rounded

_LINES = (
    ("Failing", "#F6DFCF"),
    ("Dominated", "#D9DDE1"),
    ("Front", palette.SKY),
    ("As built", palette.ORANGE),
    ("Shown", palette.INK),
)
"""Later ones are drawn on top."""


def parallel_figure(cloud: Cloud) -> Figure:
    keys = [key for key in cloud.columns if key in (*cloud.space.objectives, *cloud.space.paths, *cloud.ranges)]
    columns = [cloud.columns[key] for key in keys]
    groups = [cloud.rows(group) for group in (FAILING, DOMINATED, BEST, CHOSEN)]
    rows = np.concatenate(groups)
    shades = np.repeat([0, 1, 2, 4], [len(group) for group in groups]).tolist()
    with_built = cloud.built is not None and all(np.isfinite(column.built) for column in columns)
    shades += [3] * with_built
    trace = {
        "type": "parcoords",
        "dimensions": [_dimension(cloud, column, rows, with_built) for column in columns],
        "line": {"color": shades, "cmin": 0, "cmax": 4, "colorscale": [[n / 4, c] for n, (_, c) in enumerate(_LINES)]},
        "unselected": {"line": {"color": palette.GRID, "opacity": 0.4}},
        "labelangle": -25 if len(columns) > 5 else 0,
        "labelfont": {"size": 11},
        "rangefont": {"color": "rgba(0,0,0,0)"},
    }
    names = {2: "Front" if len(cloud.sifted.front) else "Nearest misses"}
    key = [
        {
            "type": "scatter",
            "x": [None],
            "y": [None],
            "mode": "lines",
            "name": names.get(n, name),
            "line": {"color": colour},
        }
        for n, (name, colour) in enumerate(_LINES)
        if n in shades
    ]
    layout = plain.layout(
        margin={"l": 56, "r": 76, "t": 92, "b": 40},
        legend={"orientation": "h", "x": 0, "y": -0.03, "yanchor": "top", "itemclick": False},
        xaxis={"visible": False},
        yaxis={"visible": False},
        showlegend=True,
    )
    return {"data": [trace, *key], "layout": layout}


def _dimension(cloud: Cloud, column: Column, rows: Array, with_built: bool) -> dict[str, Any]:
    built = [np.log10(max(column.built, 1e-9)) if column.log else column.built] * with_built
    places = np.append(column.places[rows], built)
    low, high = finite_range(places)
    dimension: dict[str, Any] = {
        "name": column.key,
        "label": escape(column.title),
        "values": rounded(np.nan_to_num(places, nan=low, posinf=high, neginf=low)),
        "range": rounded(np.array([low, high])),
        "constraintrange": [sorted(ends) for ends in cloud.ranges.get(column.key, ())] or None,
    }
    if column.names:
        ticks = list(range(len(column.names)))
        return dimension | {
            "tickvals": ticks,
            "ticktext": list(map(escape, column.names)),
            "range": [-0.2, ticks[-1] + 0.2],
        }
    if column.log:
        # With `tickvals` Plotly would snap a selection to the ticks, so the axis shows the exponent instead.
        return dimension | {"label": escape(f"{column.name} [log₁₀ {column.unit}]")}
    return dimension | {"tickformat": ",.4~r"}
