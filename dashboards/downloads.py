"""Downloads: the study, each export of a design, and the front."""

import re
from typing import Any

import dash_mantine_components as dmc
from dash import Dash, Input, Output, State, dcc

from dashboards.tradeoff.choice import GONE, study_of
from dashboards.tradeoff.searches import Searches
from dashboards.widgets import act
from dashboards.workspace.draft import Workspace, checked, draft_of
from explorer.reporting.exports import FORMATS, render
from explorer.study.errors import refusal

_TABLES = {"checks": "Checks", "diagrams": "Diagram values", "parts": "Parts list"}
_OF_A_FRONT = (".csv", ".xlsx", ".html")


def items(of: str) -> list[Any]:
    """`of` is design, selection or front."""

    def item(label: str, ending: str, table: str | None = None) -> Any:
        return dmc.MenuItem(label, rightSection=ending, **act(ask="download", of=of, ending=ending, table=table))

    if of == "front":
        return [item(FORMATS[ending].label, ending) for ending in _OF_A_FRONT]
    files = [item(format.label, ending) for ending, format in FORMATS.items() if ending != ".csv"]
    tables = [item(label, ".csv", table) for table, label in _TABLES.items()]
    return [item("Study", ".toml"), dmc.MenuDivider(), *files, dmc.MenuDivider(), *tables]


def register(app: Dash, searches: Searches) -> None:
    @app.callback(
        Output("download", "data"),
        Input("ask-download", "data"),
        State("workspace", "data"),
        State("shown", "data"),
        State("search", "data"),
        State("limits", "data"),
        prevent_initial_call=True,
    )
    def download(asked: dict[str, Any], workspace: Workspace, shown: Any, search: dict[str, Any], limits: Any) -> Any:
        of, ending, table = asked["of"], asked["ending"], asked["table"]
        if of == "front":
            if (job := searches.get(search.get("id"))) is None:
                raise refusal("", GONE)
            content = render(job.latest().under(limits).as_run(), ending)
        elif ending != ".toml":
            content = render(checked(study_of(searches, of, workspace, shown)), ending, table)
        else:
            # A study with faults in it downloads too: unfinished work must not be trapped in the tab.
            text = draft_of(workspace).text if of == "design" else study_of(searches, of, workspace, shown).to_toml()
            content = text.encode("utf-8")
        words = (workspace["name"], {"selection": "selected", "front": "front"}.get(of), table)
        name = re.sub(r"[^\w.-]+", "-", "-".join(filter(None, words))).strip(".-") or "shaft"
        return dcc.send_bytes(content, name + ending)  # type: ignore[attr-defined, no-untyped-call]
