"""One stepped shaft to vary. As built, it bends too far."""

from tests.support import study_of

TEXT = """\
# A fan shaft.
[drive]
power = "15 kW"
speed = "600 rpm"
input = "coupling"

[shaft]
material = "S45C"   # from stock
segments = [
  { name = "left", length = "100 mm", diameter = "30 mm" },
  { name = "body", length = "50 cm", diameter = "3.6 cm" },   # as measured
  { name = "right", length = "100 mm", diameter = "30 mm" },
]

[bearings]
A = { at = "80 mm", series = "62" }
B = { at = "620 mm", series = "62" }

[parts]
coupling = { at = "20 mm", key = true }
fan = { at = "350 mm", mass = "80 kg", torque_share = 1 }

[loads]
air = { at = "300 mm", fz = "3 kN" }
"""
LEFT, BODY, RIGHT = (f"shaft.segments.{name}.diameter" for name in ("left", "body", "right"))
BELT = {
    "drive.speed": "1450 rpm",
    "drive.power": "4 kW",
    "drive.stages": [
        {
            "name": "belt",
            "kind": "v-belt",
            "section": "B",
            "driver": "100 mm",
            "driven": "250 mm",
            "centre_distance": "600 mm",
        }
    ],
    "parts.coupling.kind": "pulley",
    "parts.coupling.toward": "+y",
    "loads.air.fz": "500 N",
}
"""It then fails only by its small pulley."""


def stepped(values=None):
    return study_of(TEXT).with_values(values or {})


def plain(length, diameter, loads, checks, **tables):
    """A weightless bar on two bare supports at its ends, of a steel whose strength does not change with size."""
    steel = {"tensile": "600 MPa", "yield": "360 MPa", "modulus": "200 GPa", "density": "7850 kg/m3"}
    segment = {"name": "bar", "length": f"{length} mm"} | ({"diameter": f"{diameter} mm"} if diameter else {})
    return study_of(
        {
            "shaft": {"material": steel, "segments": [segment]},
            "bearings": {"A": {"at": "0 mm"}, "B": {"at": f"{length} mm"}},
            "loads": loads,
            "model": {"self_weight": False, "shear_deformation": False},
            "checks": {"defaults": False, **checks},
            **tables,
        }
    )


def in_inches(values=None):
    """Its bearings are metric, so as built they do not fit."""
    segments = [
        {"name": "left", "length": "6 in", "diameter": "1 3/16 in", "fillet": "1/16 in"},
        {"name": "body", "length": "18 in", "diameter": "1 7/16 in"},
        {"name": "right", "length": "4 in", "diameter": "1 3/16 in", "fillet": "1/16 in"},
    ]
    places = {"bearings.A.at": "4.5 in", "bearings.B.at": "26 in"}
    return stepped({"units": "us", "shaft.series": "inch", "shaft.segments": segments, **places}).with_values(
        values or {}
    )


def on_pillow_blocks(force):
    bearings = {"A": {"at": "50 mm", "designation": "UCP206"}, "B": {"at": "950 mm", "designation": "UCP206"}}
    loads = {"load": {"at": "500 mm", "fy": force}}
    checks = {"static": True, "bearing_fit": True, "bearing_life": True}
    return plain(1000, 30, loads, checks, bearings=bearings, drive={"speed": "300 rpm"})
