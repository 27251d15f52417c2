"""The trade-off view's layout, and what redraws it."""

from hashlib import sha256
from typing import Any

from dash import ALL, Dash, Input, Output, State, dcc, html, no_update, set_props

from dashboards import downloads
from dashboards.tradeoff import charts, chosen, setup, status
from dashboards.tradeoff.choice import GONE
from dashboards.tradeoff.searches import Job, Scene, Searches, built_result
from dashboards.tradeoff.sliders import sliders
from dashboards.widgets import button, empty, graph, in_page, menu
from dashboards.workspace.draft import Workspace, draft_of
from explorer.reporting.figures.tradeoff import BUILT
from explorer.reporting.figures.tradeoff_cloud import Cloud, codes_of, design_id

_TICK_MS = 700
_WAITING = "Choose the objectives and what varies, then press Search. The front grows here as the search runs."


def layout() -> html.Div:
    front = [
        html.Div(
            [
                html.Div(id="headline", className="headline"),
                menu(button("Front", "download"), downloads.items("front")),
            ],
            className="bar",
        ),
        html.Div(id="front-notices"),
        html.Div(id="picks", className="pills picks"),
        html.Div(id="chart-controls"),
        html.Div(graph("chart"), className="chart"),
        html.Div(charts.grid(), className="grid"),
    ]
    panels = [
        html.Section(
            [*setup.layout(), html.Div(id="progress"), html.Div(id="sliders")], className="panel search scroll"
        ),
        html.Section(id="no-front", className="panel no-front"),
        html.Section(front, className="panel front"),
        html.Section(chosen.layout(), className="panel chosen"),
        *(dcc.Store(id=name) for name in ("searched", "shown", "front-drawn")),
        dcc.Interval(id="tick", interval=_TICK_MS, max_intervals=0, n_intervals=0),
    ]
    return html.Div(panels, id="tradeoff", className="unsearched")


def register(app: Dash, searches: Searches) -> None:
    setup.register(app, searches)
    chosen.register(app, searches)

    @app.callback(
        Output("front-drawn", "data"),
        Input("search", "data"),
        Input("limits", "data"),
        Input("plot", "data"),
        Input("selection", "data"),
        Input("searched", "data"),
        Input("tick", "n_intervals"),
        State("front-drawn", "data"),
    )
    def draw(
        search: Any, limits: Any, plot: Any, selection: Any, workspace: Workspace | None, ticks: int, drawn: Any
    ) -> Any:
        if workspace is None:
            return no_update
        page, job = Page(drawn or {}), searches.get(search.get("id"))
        if job is None:
            page.put("tradeoff", className="unsearched")
            page.put("no-front", children=empty("No front yet", GONE if search else _WAITING))
            return page.drawn
        live = job.search
        # The next tick is allowed only now, so that a slow answer is never overtaken and thrown away.
        page.put("tick", max_intervals=ticks + (live is not None))
        page.put("progress", children=status.progress(live.progress) if live else None)
        changed = search.get("of", draft_of(workspace | {"steps": []}).key) != draft_of(workspace).key
        _draw_front(page, job, search["id"], live is not None, changed, limits, plot, selection)
        return page.drawn

    listeners = {
        "entered": (Input("view", "data"), Input("workspace", "data")),
        "slid": (Input({"limit": ALL}, "value"),),
        "axisChosen": (Input({"axis": ALL}, "value"),),
        "pointClicked": (Input("chart", "clickData"),),
        "boxed": (Input("chart", "selectedData"),),
        "brushed": (Input("chart", "restyleData"),),
        "rowClicked": (Input("grid", "cellClicked"),),
        "followed": (Input("shown", "data"), Input("grid", "rowData")),
        "answered": (Input("front-drawn", "data"),),
    }
    for function, inputs in listeners.items():
        in_page(app, function, *inputs)


class Page:
    """Sends a piece of the page only if it differs from what the tab has."""

    def __init__(self, drawn: dict[str, str]) -> None:
        self.drawn = dict(drawn)

    def stale(self, piece: str, *causes: Any) -> bool:
        before, self.drawn[piece] = self.drawn.get(piece), sha256(repr(causes).encode()).hexdigest()[:16]
        return before != self.drawn[piece]

    def put(self, id: str, **props: Any) -> None:
        if self.stale(id, props):
            set_props(id, props)


def _draw_front(
    page: Page, job: Job, id: str, running: bool, changed: bool, limits: Any, plot: Any, selection: Any
) -> None:
    scene = job.latest()
    if not len(scene.sieve.designs):
        page.put("tradeoff", className="unsearched running" if running else "unsearched")
        nothing = job.fault or "The search ended before it scored a design."
        page.put("no-front", children=empty("Searching…") if running else empty("No front", nothing))
        return
    sifted = scene.under(limits)
    picks = status.picks_of(sifted)
    design = _design(scene, selection.get("design"), picks, limits, running)
    others = [group for name, group in charts.OTHERS.items() if plot.get(name)]
    ranges, chosen_codes = selection.get("ranges") or {}, codes_of(scene.run.space, design)
    cloud = Cloud(sifted, built_result(sifted.study), scene.graded, others, chosen_codes, ranges)
    plot = charts.settled(plot, cloud)

    page.put("tradeoff", className=" ".join(["running"] * running + ["unchosen"] * (design is None)))
    page.put("headline", children=status.headline(cloud, running))
    page.put("front-notices", children=status.notices(sifted, running, changed and not running, job.fault))
    page.put("picks", children=status.pick_buttons(cloud, picks, design))
    page.put("chart-controls", children=charts.controls(cloud, plot))
    if page.stale("sliders", id, running):
        set_props("sliders", {"children": None if running else sliders(sifted)})
    if page.stale("chart", scene.version, limits, plot, ranges, design):
        set_props("chart", {"figure": charts.figure(cloud, plot)})
    if page.stale("grid-columns", columns := charts.grid_columns(cloud)):
        set_props("grid", {"columnDefs": columns})
    if page.stale("grid-rows", scene.version, limits, ranges):
        set_props("grid", {"rowData": charts.grid_rows(cloud, picks)})
    if design is not None:
        names = [name for name, picked in (picks | {"as built": BUILT}).items() if picked == design]
        label = ", ".join(names).replace("-critical-", " critical ").capitalize() or "Selected design"
        page.put("shown", data={"search": id, "design": design, "label": label, "limits": limits})


def _design(scene: Scene, asked: str | None, picks: dict[str, str], limits: Any, running: bool) -> str | None:
    """The one that was asked for; or else, once the search has ended, the knee or the nearest miss."""
    if codes_of(scene.run.space, asked) or (asked == BUILT and built_result(scene.run.study)):
        return asked
    if running:
        return None
    misses = scene.sieve.designs.take(scene.under(limits).misses[:1]).matrix().tolist()
    return picks.get("knee") or next(map(design_id, misses), None)
