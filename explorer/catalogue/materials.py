"""Shaft materials, and their look-up by grade, alias and condition."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias, cast

from explorer.catalogue.names import UnknownName, key, unknown
from explorer.catalogue.tables import read_table

K1Class: TypeAlias = Literal["structural", "quenched-tempered", "case-hardening"]
Family: TypeAlias = Literal["steel", "stainless", "aluminium"]

_STANDARD_BODY = re.compile(r"^(?:AISI|SAE|UNS|JIS|DIN|EN|ASTM)+")
_CONDITION_SPELLINGS = (
    (re.compile(r"^(?:QUENCHED|HARDENED|Q)(?:AND)?(?:TEMPERED|T)(?:(\d+)C?)?$"), r"QT\1"),
    (re.compile(r"^(?:N|NORMALIZED)$"), "NORMALISED"),
    (re.compile(r"^(?:HR|AR|ASROLLED)$"), "HOTROLLED"),
    (re.compile(r"^CD$"), "COLDDRAWN"),
    (re.compile(r"^(?:A|ANN|SOLUTIONTREATED|SOLUTIONANNEALED)$"), "ANNEALED"),
)


class SizeRow(NamedTuple):
    """Strengths, MPa, of a bar whose diameter as heat-treated is over the row before and at most `up_to` mm."""

    up_to: float
    tensile: float
    yield_strength: float


@dataclass(frozen=True, kw_only=True)
class Material:
    """One grade in one condition. The modulus is in MPa and the density in kg/mm³."""

    designation: str
    condition: str = ""
    sizes: tuple[SizeRow, ...]
    modulus: float
    density: float
    poisson: float = 0.3
    k1_class: K1Class | None = None
    """Which of DIN 743's size factors derates a bar beyond the last row."""
    price_factor: float = 1.0
    """The price of a kilogram, with S45C as 1."""
    machinability: float = 54.0
    """With AISI 1112 as 100."""
    family: Family = "steel"
    typical: bool = False
    """Whether the strengths are means rather than guaranteed minima."""
    note: str = ""
    standard: str = ""
    aliases: tuple[str, ...] = ()
    near_aliases: tuple[str, ...] = ()
    """Other grades, for which this one can stand in with a warning."""

    @property
    def name(self) -> str:
        """The text that looks this material up again."""
        return f"{self.designation} {self.condition}".rstrip()


class MaterialIndex:
    def __init__(self, materials: Iterable[Material]) -> None:
        self._by_name: dict[str, Material] = {}
        self._exact: dict[str, list[Material]] = defaultdict(list)
        self._near: dict[str, list[Material]] = defaultdict(list)
        self._spelled: dict[str, str] = {}
        for material in materials:
            self._by_name[key(material.name)] = material
            self._exact[_grade_key(material.designation)].append(material)
            self._spelled[key(material.designation)] = material.designation
        for conditions in [list(conditions) for conditions in self._exact.values()]:
            for material in conditions:
                self._add_aliases(self._exact, material.aliases, conditions)
                self._add_aliases(self._near, material.near_aliases, conditions)

    def find(self, name: object) -> tuple[Material, bool]:
        if found := self.listed(name):
            return found
        raise self._unknown(name)

    def listed(self, name: object) -> tuple[Material, bool] | None:
        """The weakest material that the name fits, and whether it is only a near equivalent."""
        if material := self._by_name.get(key(name)):
            return material, False
        for grades in (self._exact, self._near):
            for conditions, condition in _readings(name, grades):
                if fitting := _in_condition(conditions, condition):
                    return min(fitting, key=_strength), grades is self._near
        return None

    def _add_aliases(self, grades: dict[str, list[Material]], aliases: Iterable[str], rows: list[Material]) -> None:
        for alias in aliases:
            self._spelled.setdefault(key(alias), alias)
            listed = grades[_grade_key(alias)]
            listed.extend(row for row in rows if not any(row is other for other in listed))

    def _unknown(self, name: object) -> UnknownName:
        own = "state the material's own tensile and yield strengths"
        for conditions, _ in (*_readings(name, self._exact), *_readings(name, self._near)):
            listed = " or ".join(material.name for material in conditions)
            return UnknownName(f"{str(name)!r} is not a known material; did you mean {listed}? If not, {own}")
        return unknown("material", name, self._spelled, f"use one from the catalogue, such as S45C, or {own}")


def material_key(material: Material) -> tuple[str, str]:
    """What two rows share if one replaces the other."""
    return _grade_key(material.designation), _condition_key(key(material.condition))


def _grade_key(name: object) -> str:
    return _STANDARD_BODY.sub("", key(name)) or key(name)


def _condition_key(condition: str) -> str:
    for spelling, usual in _CONDITION_SPELLINGS:
        condition = spelling.sub(usual, condition)
    return condition


def _readings(name: object, grades: dict[str, list[Material]]) -> Iterator[tuple[list[Material], str]]:
    """Each way to read the name as a known grade and then a condition, the longest grade first."""
    text = _grade_key(name)
    for cut in range(len(text), 0, -1):
        if text[:cut] in grades:
            yield grades[text[:cut]], _condition_key(text[cut:])


def _in_condition(materials: list[Material], condition: str) -> list[Material]:
    held = [(material, material_key(material)[1]) for material in materials]
    if exact := [material for material, its in held if its == condition]:
        return exact
    return [material for material, its in held if condition in ("", "QT") and its.startswith(condition)]


def _strength(material: Material) -> tuple[float, float]:
    return material.sizes[0].yield_strength, material.sizes[0].tensile


def builtin_materials() -> tuple[Material, ...]:
    grades = {row["grade"]: row for row in read_table("material_grades")}
    sizes = defaultdict(list)
    for row in read_table("material_strengths"):
        size = SizeRow(float(row["up_to_mm"]), float(row["tensile_MPa"]), float(row["yield_MPa"]))
        sizes[row["grade"], row["condition"]].append(size)
    return tuple(
        _material(grades[row["grade"]] | row, sizes[row["grade"], row["condition"]])
        for row in read_table("material_conditions")
    )


def _material(row: dict[str, str], sizes: list[SizeRow]) -> Material:
    return Material(
        designation=row["grade"],
        condition=row["condition"],
        sizes=tuple(sizes),
        modulus=float(row["modulus_MPa"]),
        density=float(row["density_kg_m3"]) / 1e9,
        k1_class=cast(K1Class | None, row["k1_class"] or None),
        price_factor=float(row["price_factor"]),
        machinability=float(row["machinability"]),
        family=cast(Family, row["family"]),
        typical=row["typical"] == "yes",
        note=row["note"],
        standard=row["standard"],
        aliases=tuple(filter(None, row["same_as"].split("|"))),
        near_aliases=tuple(filter(None, row["close_to"].split("|"))),
    )
