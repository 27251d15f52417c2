"""`shaft-explorer dashboard`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from explorer.cli.common import SetOption, console, open_study
from explorer.study.errors import refusal

if TYPE_CHECKING:
    from explorer.search.run import Run
    from explorer.study.study import Study

_WHAT = "A study file, the name of a bundled study, or the folder of a saved run. Without it, a start page."


def dashboard(
    study: Annotated[str | None, typer.Argument(metavar="[STUDY]", help=_WHAT)] = None,
    assignments: SetOption = None,
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")] = 8050,
    host: Annotated[str, typer.Option(help="The address to listen on. There is no login.")] = "127.0.0.1",
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Do not open a browser.")] = False,
) -> None:
    """Edit a design, and explore its trade-offs, in a browser.

    Example: shaft-explorer dashboard concrete-mixer --port 8051
    """
    opened = _opened(study, assignments)

    import threading
    import webbrowser

    from dashboards import serving
    from dashboards.app import create_app

    with serving.listen(host, port) as listening:
        app = create_app(opened, host)
        if not serving.is_loopback(host):
            warning = (
                f"Warning: there is no login. Anyone who can reach {host} can use the dashboard and see its study."
            )
            console(stderr=True).print(warning, style="bold yellow")
        address = serving.address_of(listening)
        console().print(f"The dashboard is at {address}\nPress Ctrl+C to stop it.")
        if not no_browser:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        serving.serve(app.server, listening)


def _opened(name: str | None, assignments: list[str] | None) -> "Study | Run | None":
    if name is not None and not (Path(name).is_dir() and _is_run(name)):
        return open_study(name, assignments)
    if assignments:
        cause = "a saved run keeps the study that was searched" if name else "there is no study to change"
        raise refusal("--set", f"{cause}. Name a study, or leave --set out.")
    if name is None:
        return None
    from explorer.search.saved import open_run

    return open_run(name)


def _is_run(folder: str) -> bool:
    """A folder that merely shares its name with a bundled study does not hide it."""
    from explorer.search.saved.folder import holds_run
    from explorer.study.source import bundled

    return folder not in bundled() or holds_run(Path(folder))
