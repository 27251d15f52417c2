"""One field. assets/forms.js turns what is typed or picked in it into a step."""

import json
import math
from collections.abc import Callable
from typing import Any

import dash_mantine_components as dmc

from dashboards.forms import wording
from dashboards.forms.pickers import Options, options_for, system_of
from dashboards.forms.schema import Key
from dashboards.workspace.draft import Draft
from explorer import units

_WORDS = {True: "yes", False: "no"}


def said(value: Any) -> str:
    """A written value, as a field shows it."""
    if isinstance(value, bool):
        return _WORDS[value]
    if isinstance(value, list):
        return "; ".join(map(said, value))
    if isinstance(value, dict):
        return ", ".join(f"{key} {said(inner)}" for key, inner in value.items())
    return "" if value is None else f"{value:.12g}" if isinstance(value, float) else str(value)


def field(draft: Draft, path: str, key: Key, value: Any, labelled: bool = True) -> Any:
    label = wording.label(key.name)
    props: dict[str, Any] = {"label": label, "withAsterisk": key.required} if labelled else {"aria-label": label}
    hint = key.help or wording.hint(path)
    props["wrapperProps"] = {"title": f"{hint}\n{path}".strip()}
    options = options_for(draft, path, key)
    if options is not None:
        if key.shape == "texts":
            return picker(path, options, value if isinstance(value, list) else [], several=True, **props)
        return picker(path, options, value, placeholder=said(key.default), clearable=not key.required, **props)
    if key.shape == "texts":
        props["data-several"] = "1"
    return text_field(path, value, **quantity_props(draft, key), **props)


def quantity_props(draft: Draft, key: Key) -> dict[str, Any]:
    if key.measure is None:
        return {"placeholder": said(key.default) if isinstance(key.default, str) else ""}
    dimension, system = key.measure.dimension, system_of(draft)
    unit = dimension.shown(system)[0] if dimension.unit else ""
    has_default = isinstance(key.default, float | int) and math.isfinite(key.default)
    props: dict[str, Any] = {
        "placeholder": units.show(key.default, dimension, system) if has_default else unit,
        "data-unit": unit,
    }
    if key.measure.or_name:
        props["inputProps"] = {"list": "segment-names" if dimension is units.LENGTH else "references"}
    elif "+y" in key.measure.words:
        props["inputProps"] = {"list": "directions"}
    return props


def text_field(path: str, value: Any, **props: Any) -> Any:
    marks: dict[str, Any] = {"data-path": path}
    return dmc.TextInput(
        id={"field": path}, value=said(value), size="xs", spellCheck=False, autoComplete="off", **marks, **props
    )


def picker(
    path: str, options: Options, value: Any, several: bool = False, names: Callable[[Any], Any] = said, **props: Any
) -> Any:
    """Values travel as JSON, so that true, 10 and "10" stay apart."""
    chosen = value if several else [] if value is None else [value]
    data = {json.dumps(option): {"label": names(option), "detail": detail} for option, detail in options.items()}
    data = {
        json.dumps(one): {"label": names(one), "detail": ""} for one in chosen if json.dumps(one) not in data
    } | data
    coded = [json.dumps(one) for one in chosen] if several else next(map(json.dumps, chosen), None)
    marks: dict[str, Any] = {"data-pick": path, "data-was": json.dumps(coded)}
    if not several:
        props = {"allowDeselect": False, **props}
    return (dmc.MultiSelect if several else dmc.Select)(
        id={"pick": path},
        data=[{"value": code, **shown} for code, shown in data.items()],
        value=coded,
        size="xs",
        searchable=len(data) > 8,
        limit=120,
        nothingFoundMessage="Nothing of that name",
        renderOption={"function": "detailed"},
        comboboxProps={"width": 300 if any(options.values()) else 190, "position": "bottom-start", "shadow": "md"},
        **marks,
        **props,
    )


def switch(path: str, on: bool, label: str = "", **props: Any) -> Any:
    marks: dict[str, Any] = {"data-path": path}
    return dmc.Switch(id={"switch": path}, checked=on, label=label or None, size="xs", **marks, **props)
