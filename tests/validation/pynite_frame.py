"""A shaft as a PyNite frame: Euler-Bernoulli members between all the places that matter."""

from itertools import pairwise

import numpy as np
from Pynite import FEModel3D

from tests.validation.shafts import DENSITY, GRAVITY, MODULUS, POISSON

COMBO = "Combo 1"


def solved_frame(shaft):
    """The model, and the name of the node at each place. The first bearing holds the shaft along and about x."""
    model = FEModel3D()
    model.add_material("steel", MODULUS, MODULUS / (2 * (1 + POISSON)), POISSON, DENSITY)
    nodes = {x: model.add_node(f"N{index}", x, 0, 0) for index, x in enumerate(shaft.nodes())}
    for index, (start, end) in enumerate(pairwise(nodes)):
        middle = (start + end) / 2
        area, inertia, _ = shaft.section(middle)
        model.add_section(f"S{index}", area, inertia, inertia, 2 * inertia)
        member = model.add_member(f"M{index}", nodes[start], nodes[end], "steel", f"S{index}")
        weight = GRAVITY * (DENSITY * area + shaft.spread("mass", middle))
        for direction, intensity in (("FY", shaft.spread("fy", middle) - weight), ("FZ", shaft.spread("fz", middle))):
            if intensity:
                model.add_member_dist_load(member, direction, intensity, intensity)
    for index, bearing in enumerate(shaft.bearings.values()):
        node, rigid = nodes[bearing["at"]], "stiffness" not in bearing
        model.def_support(node, index == 0, rigid, rigid, index == 0, False, False)
        for axis in "yz":
            if not rigid:
                model.def_support_spring(node, f"D{axis.upper()}", bearing["stiffness"])
            elif f"offset_{axis}" in bearing:
                model.def_node_disp(node, f"D{axis.upper()}", bearing[f"offset_{axis}"])
    for load in shaft.loads.values():
        if "at" in load:
            forces = load | {"fy": load.get("fy", 0.0) - GRAVITY * load.get("mass", 0.0)}
            for key in {"fx", "fy", "fz", "mx", "my", "mz"} & set(forces):
                model.add_node_load(nodes[load["at"]], key.upper(), forces[key])
    model.analyze_linear(check_stability=False, sparse=False)
    return model, nodes


def along(model, points):
    """For each member: its places, and the resultant moment and deflection at them."""
    for member in model.members.values():
        x, mz = member.moment_array("Mz", points, COMBO)
        my = member.moment_array("My", points, COMBO)[1]
        dy, dz = (member.deflection_array(axis, points, COMBO)[1] for axis in ("dy", "dz"))
        yield member.i_node.X + x, np.hypot(my, mz), np.hypot(dy, dz)
