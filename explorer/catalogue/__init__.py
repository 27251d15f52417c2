"""Materials, bearings and belts in internal units. Standard sizes are in `explorer.catalogue.standards`."""

from explorer.catalogue.bearing_kinds import BEARING_KINDS, BearingKind
from explorer.catalogue.bearings import BearingSeries, RollingBearing, is_sealed
from explorer.catalogue.belts import BeltSection
from explorer.catalogue.catalogue import Catalogue, builtin
from explorer.catalogue.materials import Material, SizeRow
from explorer.catalogue.names import UnknownName

__all__ = [
    "BEARING_KINDS",
    "BearingKind",
    "BearingSeries",
    "BeltSection",
    "Catalogue",
    "Material",
    "RollingBearing",
    "SizeRow",
    "UnknownName",
    "builtin",
    "is_sealed",
]
