"""The JSON Schema of a study file, for editors. It describes the usual spelling; the reader takes more."""

from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import PlainValidator

from explorer import units
from explorer.catalogue import BEARING_KINDS
from explorer.catalogue.standards import DIAMETER_SERIES
from explorer.catalogue.tubes import walls
from explorer.study.limits import LARGEST
from explorer.study.model.aims import Explore
from explorer.study.model.bearing import CLAMPED, PLAIN, Bearing
from explorer.study.model.fields import Listed, Measure, Table
from explorer.study.model.kinds import Kinds, Switch, checks_table, read_checks
from explorer.study.model.machine import Machine, Probe, Tables
from explorer.study.model.material import ShaftMaterial
from explorer.study.model.shaft import Segment, read_series

Schema = dict[str, Any]

_NAME: Schema = {"type": ["string", "number"]}
_SERIES: Schema = {"anyOf": [{"enum": list(DIAMETER_SERIES)}, {"type": "array", "items": {"type": "string"}}]}
_FILES: Schema = {"type": ["string", "array"], "items": {"type": "string"}}
_RANGE: Schema = {
    "type": "object",
    "properties": {"from": _NAME, "to": _NAME, "step": _NAME, "series": _SERIES, "same_as": {"type": "string"}},
    "additionalProperties": False,
}
_BY_HAND: dict[tuple[type[Table], str], Schema] = {
    (Explore, "vary"): {"type": "object", "additionalProperties": {"anyOf": [{"type": "array"}, _RANGE]}},
    (Bearing, "kind"): {"enum": [*BEARING_KINDS, PLAIN, CLAMPED]},
    (Segment, "tube"): {"enum": [True, False, *walls()]},
    **{(Tables, key): _FILES for key in Tables.model_fields},
}


def json_schema() -> Schema:
    return {"$schema": "http://json-schema.org/draft-07/schema#", "title": "Shaft Explorer study", **_table(Machine)}


def _table(table: type[Table]) -> Schema:
    properties, required = {}, []
    for name, field in table.model_fields.items():
        key = field.alias or name
        value = _BY_HAND.get((table, key)) or _value(field.annotation, field.metadata)
        said = " ".join(filter(None, (field.description, value.get("description"))))
        properties[key] = value | ({"description": said} if said else {})
        if field.is_required() and (table, key) != (Segment, "name"):
            required.append(key)
    schema = {"type": "object", "properties": properties, "required": required, "additionalProperties": False}
    return schema | ({"description": table.__doc__.split("\n")[0]} if table.__doc__ else {})


def _value(annotation: Any, metadata: Any = ()) -> Schema:
    for mark in metadata:
        if schema := _marked(mark, annotation):
            return schema
    origin, inner = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return _value(inner[0], inner[1:])
    if origin in (Union, UnionType):
        options = [_value(option) for option in inner if option is not NoneType]
        return options[0] if len(options) == 1 else {"anyOf": options}
    if origin is Literal:
        return {"enum": list(inner)}
    if origin is tuple:
        return {"type": "array", "items": _value(inner[0])}
    if origin is dict:
        return {"type": "object", "additionalProperties": _value(inner[1])}
    if isinstance(annotation, type) and issubclass(annotation, Table):
        return {"anyOf": [_NAME, _table(annotation)]} if annotation in (ShaftMaterial, Probe) else _table(annotation)
    return {bool: {"type": "boolean"}, str: _NAME, int: {"type": "integer"}}.get(annotation, {})


def _marked(mark: Any, annotation: Any) -> Schema | None:
    if isinstance(mark, Measure):
        return _measure(mark)
    if isinstance(mark, Listed):
        return _NAME | {"description": "A name from 'shaft-explorer catalogue'."}
    if mark is Switch:
        return {"anyOf": [{"type": "boolean"}, _value(annotation)]}
    read = mark.func if isinstance(mark, PlainValidator) else None
    if isinstance(kinds := getattr(read, "__self__", None), Kinds):
        tables = [_kind(kind, table, kind == kinds.default) for kind, table in kinds.tables.items()]
        return {"anyOf": [{"enum": list(kinds.tables)}, *tables] if kinds.by_name else tables}
    return _table(checks_table()) if read is read_checks else _SERIES if read is read_series else None


def _kind(kind: str, table: type[Table], default: bool) -> Schema:
    schema = _table(table)
    schema["properties"]["kind"] = {"const": kind}
    schema["required"] += [] if default else ["kind"]
    return schema


def _measure(measure: Measure) -> Schema:
    dimension = measure.dimension
    if not dimension.unit:
        bounds = {"exclusiveMinimum": measure.above, "minimum": measure.least, "maximum": measure.most}
        return _NAME | {key: bound for key, bound in bounds.items() if abs(bound) < LARGEST}
    example = units.write(10 * dimension.shown("si")[1], dimension)
    name = " Or a segment's name." if measure.or_name else ""
    return {
        **_NAME,
        "minimum": 0,
        "maximum": 0,  # the one bare number that needs no unit
        "description": f'{dimension.name.capitalize()}, with its unit: "{example}".{name}',
        **({"examples": [*measure.words, *measure.keywords]} if measure.words or measure.keywords else {}),
    }
