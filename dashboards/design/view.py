"""The design view's layout, and what redraws it."""

from typing import Any

import dash_mantine_components as dmc
from dash import ALL, Dash, Input, Output, State, dcc, html, no_update
from dash.exceptions import PreventUpdate

from dashboards import drawing, results
from dashboards.forms import sections
from dashboards.forms.tables import Form
from dashboards.widgets import act, button, data, empty, heading, in_page, link, notice
from dashboards.workspace.draft import Draft, Workspace, checked, draft_of, drawn_key

_RESULT = {
    **{name: Output(name, "children") for name in ("title", "verdict", "problems", "checks")},
    **drawing.outputs("design"),
    "state": Output("result", "className"),
    "marks": Output("marks", "data"),
}


def layout() -> list[Any]:
    pages = [html.Button(name, **data(page=name), **act(merge={"form": {"page": name}})) for name in sections.PAGES]
    actions = [
        button("Size", "size", id="size", **act(ask="advice", job="size")),
        button("Redesign", "mend", id="redesign", **act(ask="advice", job="redesign")),
    ]
    return [
        html.Section(
            [html.Nav(pages, className="pages"), html.Div(id="fields", className="scroll")], className="panel form"
        ),
        html.Section(
            [
                html.Div([html.Div(id="verdict", className="verdict"), *actions], className="bar"),
                html.Div(id="problems"),
                html.Div(
                    [
                        html.Div(drawing.layout("design"), className="drawing"),
                        html.Div(id="checks", className="checks"),
                    ],
                    id="result",
                    className="result",
                ),
            ],
            className="panel outcome",
        ),
        dcc.Store(id="marks", data=[]),
        dcc.Store(id="form-drawn"),
        dcc.Store(id="window", data=[1280, 720]),
        dmc.Modal(id="advice", size="xl", padding="lg"),
    ]


def register(app: Dash) -> None:
    @app.callback(
        Output("fields", "children"),
        Output("form-drawn", "data"),
        Input("workspace", "data"),
        Input("form", "data"),
        Input("view", "data"),
        State("form-drawn", "data"),
    )
    def draw_form(workspace: Workspace | None, form: dict[str, Any], view: str, drawn: Any) -> tuple[Any, Any]:
        """Not after a value is typed: that would wipe what is being typed in the next field."""
        if workspace is None or view != "design":
            raise PreventUpdate
        wanted = [*drawn_key(workspace), form]
        if wanted == drawn:
            raise PreventUpdate
        return sections.page(Form(draft_of(workspace), form["opened"]), form["page"]), wanted

    @app.callback(
        output=_RESULT,
        inputs=[Input("workspace", "data"), Input("case", "data"), Input("window", "data"), Input("view", "data")],
    )
    def draw_result(workspace: Workspace | None, case: dict[str, str], window: list[int], view: str) -> Any:
        if workspace is None:
            raise PreventUpdate
        draft = draft_of(workspace)
        shown = _shown(draft, case.get("design"), window) if view == "design" else {}
        title = str((draft.document or {}).get("title") or draft.source.name)
        return dict.fromkeys(_RESULT, no_update) | shown | {"title": title}

    drawing.register(app)
    in_page(app, "caughtUp", Input("marks", "data"))
    in_page(app, "measured", Output("window", "data"), Input("page", "id"))
    in_page(app, "picked", Input({"pick": ALL}, "value"), at_start=False)
    in_page(app, "mark", Input("marks", "data"), Input("form-drawn", "data"), Input("form", "data"))


def _shown(draft: Draft, case: str | None, window: list[int]) -> dict[str, Any]:
    current = draft.study is not None and draft.study is draft.drawable
    problems = (*draft.refused, *draft.problems)
    shown = {
        "problems": _problems(draft),
        "marks": [{"path": p.path, "message": str(p), "page": sections.page_of(p.path)} for p in problems],
        "state": "result blank" if draft.drawable is None else "result" if current else "result stale",
    }
    if draft.drawable is None:
        waiting = empty("Nothing to draw yet", "The shaft, its diagrams and its checks appear here.")
        return shown | {
            "verdict": _waiting(draft),
            "checks": waiting,
            "cases": [],
        }
    result = checked(draft.drawable)
    verdict = results.verdict(result) if current else _waiting(draft)
    checks = [results.facts(result), *results.checks(result, "design")]
    checks += [heading("The machine"), *blocks] if (blocks := results.components(result)) else []
    return shown | {"verdict": verdict, "checks": checks} | drawing.shown(result, case, "design", window)


def _waiting(draft: Draft) -> list[Any]:
    mend = (
        "Mend what is listed below." if draft.problems else "A diameter is missing. Type it, or press Size to find it."
    )
    last = "The result shown is the last good one. " if draft.drawable else ""
    return [
        results.badge("OUT OF DATE" if draft.drawable else "NOT CHECKED"),
        html.Span(last + mend, className="reason"),
    ]


def _problems(draft: Draft) -> Any:
    lines = [
        html.Li(
            [link(p.path or "The file", **act(merge={"form": {"page": sections.page_of(p.path)}})), f" {p.message}"]
        )
        for p in (*draft.refused, *draft.problems)
    ]
    return notice(html.Ul(lines), "error" if draft.drawable else "info") if lines else None
