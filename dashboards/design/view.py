"""The design view's layout, and what redraws it."""

from dataclasses import replace
from typing import Any

import dash_mantine_components as dmc
from dash import ALL, Dash, Input, Output, State, dcc, html
from dash.exceptions import PreventUpdate

from dashboards import drawing, results
from dashboards.answer import Answer
from dashboards.forms import sections
from dashboards.forms.tables import Form
from dashboards.parts import still
from dashboards.widgets import act, button, data, empty, heading, in_page, link, notice
from dashboards.workspace.draft import Draft, Workspace, checked, draft_of, drawn_key
from explorer.study.errors import Problem

_OUTPUTS = {
    **{name: Output(name, "children") for name in ("title", "fields", "verdict", "problems", "checks")},
    **drawing.outputs("design"),
    "state": Output("result", "className"),
    "marks": Output("marks", "data"),
    "drawn": Output("design-drawn", "data"),
}


def layout() -> list[Any]:
    pages = [html.Button(name, **data(page=name), **act(merge={"form": {"page": name}})) for name in sections.PAGES]
    actions = [
        button("Size", "size", id="size", **act(ask="advice", job="size")),
        button("Redesign", "mend", id="redesign", **act(ask="advice", job="redesign")),
    ]
    return [
        html.Section(
            [still(html.Nav(pages, className="pages")), html.Div(id="fields", className="scroll")],
            className="panel form",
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
        dcc.Store(id="design-drawn"),
        dcc.Store(id="window", data=[1280, 720]),
        dmc.Modal(id="advice", size="xl", padding="lg"),
    ]


def register(app: Dash) -> None:
    @app.callback(
        output=_OUTPUTS,
        inputs=[Input(store, "data") for store in ("workspace", "view", "form", "case", "window")],
        state=[State("design-drawn", "data")],
    )
    def draw(workspace: Workspace | None, view: str, form: Any, case: Any, window: list[int], drawn: Any) -> Any:
        if workspace is None:
            raise PreventUpdate
        page, draft = Answer(_OUTPUTS, drawn), draft_of(workspace)
        page.put("title", str((draft.document or {}).get("title") or draft.source.name))
        if view == "design":
            # Not after a value is typed: that would wipe what is being typed in the next field.
            page.make(
                "fields", (drawn_key(workspace), form), lambda: sections.page(Form(draft, form["opened"]), form["page"])
            )
            if page.stale("result", (draft.key, case.get("design"), window)):
                _draw_result(page, draft, case.get("design"), window)
        return page.pieces

    drawing.register(app)
    in_page(app, "measured", Output("window", "data"), Input("page", "id"))
    in_page(app, "picked", Input({"pick": ALL}, "value"), at_start=False)
    in_page(app, "mark", Input("design-drawn", "data"))


def _draw_result(page: Answer, draft: Draft, case: str | None, window: list[int]) -> None:
    current = draft.study is not None and draft.study is draft.drawable
    problems = [_in_form_words(problem) for problem in (*draft.refused, *draft.problems)]
    page.put("problems", _problems(problems, "error" if draft.drawable else "info"))
    page.put("marks", [{"path": p.path, "message": str(p), "page": sections.page_of(p.path)} for p in problems])
    page.put("state", "result blank" if draft.drawable is None else "result" if current else "result stale")
    if draft.drawable is None:
        waiting = empty("Nothing to draw yet", "The shaft, its diagrams and its checks appear here.")
        page.pieces |= {"verdict": _waiting(draft), "checks": waiting}
        return
    result = checked(draft.drawable)
    checks = [results.facts(result), *results.checks(result, "design")]
    checks += [heading("The machine"), *blocks] if (blocks := results.components(result)) else []
    page.pieces |= {"verdict": results.verdict(result) if current else _waiting(draft), "checks": still(checks)}
    page.pieces |= drawing.shown(result, case, "design", window)


def _in_form_words(problem: Problem) -> Problem:
    """Only the File page has lines to count, and the key `at` is labelled Place."""
    if problem.message.startswith("give either at"):
        return Problem(f"{problem.path}.at", "needs either a place or, under 'more', both From and To.")
    return problem if sections.page_of(problem.path) == "File" else replace(problem, line=None)


def _waiting(draft: Draft) -> list[Any]:
    mend = (
        "Mend what is listed below." if draft.problems else "A diameter is missing. Type it, or press Size to find it."
    )
    last = "The result shown is the last good one. " if draft.drawable else ""
    return [
        results.badge("OUT OF DATE" if draft.drawable else "NOT CHECKED"),
        html.Span(last + mend, className="reason"),
    ]


def _problems(problems: list[Problem], tone: str) -> Any:
    lines = [
        html.Li(
            [link(p.path or "The file", **act(merge={"form": {"page": sections.page_of(p.path)}})), f" {p.message}"]
        )
        for p in problems
    ]
    return notice(html.Ul(lines), tone) if lines else None
