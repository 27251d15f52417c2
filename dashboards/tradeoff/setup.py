"""Setting up a search, starting it and stopping it."""

from collections.abc import Iterable
from typing import Any, get_args

import dash_mantine_components as dmc
from dash import Dash, Input, Output, State, dcc, html, no_update
from dash.exceptions import PreventUpdate

from dashboards.forms.inputs import picker
from dashboards.language.notices import notices
from dashboards.language.speaker import Speaker
from dashboards.recent import Recent
from dashboards.tradeoff.searches import Searches
from dashboards.tradeoff.variables import variables
from dashboards.widgets import act, aside, button, carry_out, heading, named
from dashboards.workspace.draft import Draft, Workspace, design_key, draft_of, drawn_key
from explorer.evaluation.objectives import OBJECTIVES
from explorer.reporting import text
from explorer.search.front import Aims
from explorer.search.space.coded import Space
from explorer.search.space.defaults import aims_of
from explorer.study.errors import Problem, StudyError
from explorer.study.model.aims import Objective

_EFFORTS = {"0": "As usual", "10": "10 s", "60": "1 min", "300": "5 min"}
_USUAL = "Diameters, bearings, steel and belts vary, and the shaft keeps its shape."
_SPACES = Recent[Space](8)


def layout() -> list[Any]:
    efforts = [{"value": seconds, "label": label} for seconds, label in _EFFORTS.items()]
    effort = dmc.Select(
        id="effort", data=efforts, value="0", allowDeselect=False, size="xs", **named("How long to search")
    )
    done = html.Div(button("Done", variant="filled", **act(close="varying")), className="buttons")
    editor = [html.Div(id="variables"), html.Div(id="variables-said"), done]
    return [
        heading("Search"),
        html.Div(id="aims"),
        html.Div(id="space"),
        button("Choose what varies", "tune", fullWidth=True, **act(show="varying")),
        html.Div(
            [
                effort,
                button("Search", "play", "filled", id="start", **act(ask="start")),
                button("Stop", "stop", "filled", id="stop", color="dark", **act(ask="stop")),
            ],
            className="go",
        ),
        dmc.Modal(editor, id="varying", title="What varies", size="62rem", padding="lg"),
        dcc.Store(id="variables-drawn"),
    ]


def _stated(draft: Draft) -> Space | None:
    """None for the default space, which takes a second to list."""
    if (study := draft.study) is None:
        raise StudyError(*draft.problems)
    return _SPACES.made(draft.key, lambda: Space(study)) if study.machine.explore.vary else None


def _objectives(draft: Draft) -> Aims:
    space = _stated(draft)
    assert draft.study is not None
    return space.objectives if space else aims_of(draft.study, ())


def _summary(draft: Draft) -> list[Any]:
    def refused(problems: Iterable[Problem]) -> list[Any]:
        return notices(((p.path, p.message) for p in problems), Speaker(draft.document), "error", editable=False)

    try:
        space, aims = _stated(draft), _objectives(draft)
    except StudyError as error:
        return refused((*draft.refused, *error.problems[:5]))
    assert draft.study is not None
    enough = [
        f"{OBJECTIVES[name].title} beyond {text.shown(draft.study, value, OBJECTIVES[name].dimension)} earns nothing."
        for name, value in aims.enough.items()
        if name in aims
    ]
    return [*refused(draft.refused), aside(" ".join([_size(space) if space else _USUAL, *enough]))]


def _size(space: Space) -> str:
    count = space.count
    size = (
        "a continuous space"
        if count is None
        else f"{count:,} designs"
        if count < 1e12
        else f"10^{len(str(count)) - 1} designs or more"
    )
    return f"{len(space.axes)} variable{'s' * (len(space.axes) != 1)}, {size}."


def _aims(draft: Draft) -> Any:
    try:
        chosen = list(_objectives(draft))
    except StudyError:
        chosen = list(draft.valid.machine.explore.objectives or ()) if draft.valid else []
    options = {
        name: "higher is better" if OBJECTIVES[name].maximise else "lower is better" for name in get_args(Objective)
    }
    return picker(
        "explore.objectives",
        options,
        chosen,
        True,
        lambda name: OBJECTIVES[name].title,
        label="Objectives",
        maxValues=4,
    )


def register(app: Dash, searches: Searches) -> None:
    @app.callback(
        Output("aims", "children"),
        Output("space", "children"),
        Output("variables-said", "children"),
        Output("variables", "children"),
        Output("variables-drawn", "data"),
        Input("searched", "data"),
        Input("varying", "opened"),
        State("variables-drawn", "data"),
        prevent_initial_call=True,
    )
    def draw(workspace: Workspace | None, opened: bool, drawn: Any) -> tuple[Any, ...]:
        if workspace is None:
            raise PreventUpdate
        draft, wanted = draft_of(workspace), [*drawn_key(workspace), opened]
        rows: Any = no_update
        if opened and wanted != drawn:
            try:
                rows = variables(draft, draft.valid) if draft.valid else []
            except StudyError:
                rows = []  # the summary says why
        return _aims(draft), _summary(draft), _summary(draft), rows, wanted

    @app.callback(
        Input("ask-start", "data"),
        State("workspace", "data"),
        State("effort", "value"),
        State("search", "data"),
        State("limits", "data"),
        running=[(Output(id, "loading"), True, False) for id in ("start", "to-shortlist")],
        prevent_initial_call=True,
    )
    def start(asked: dict[str, Any], workspace: Workspace, effort: str, search: dict[str, Any], limits: Any) -> None:
        before, steps = searches.get(search.get("id")), []
        if asked.get("with_limits") and before is not None and (values := before.latest().under(limits).values):
            steps = [{"set": values}]
        workspace = workspace | {"steps": [*workspace["steps"], *steps]}
        draft, key = draft_of(workspace), design_key(workspace)
        if draft.study is None:
            raise StudyError(Problem("", "Mend the study first."), draft.problems[0])
        onward: dict[str, Any] = {"view": "tradeoff", "plot": {}} if asked.get("shortlist") else {}
        if not (onward and before is not None and search.get("of") == key):
            id = searches.start(draft.study, float(effort) or None, search.get("id"))
            onward |= {"search": {"id": id, "of": key}, "limits": {}, "selection": {}}
        carry_out(step=next(iter(steps), None), put=onward)

    @app.callback(Input("ask-stop", "data"), State("search", "data"), prevent_initial_call=True)
    def stop(asked: Any, search: dict[str, Any]) -> None:
        if (job := searches.get(search.get("id"))) is not None:
            job.stop()
