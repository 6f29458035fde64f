"""Loads. Forces are in the frame's axes unless a field says otherwise."""

from dataclasses import dataclass

Pair = tuple[float, float]
#: A value for each freedom in space, whatever the frame: three along the axes, and three about them.
Six = tuple[float, ...]

#: The points of a section that have names. A member with a taper moves them along its length.
CENTROID, SHEAR_CENTRE, TOP, BOTTOM = range(4)


def in_plane(x: float, y: float, turn: float) -> Six:
    return x, y, 0.0, 0.0, 0.0, turn


@dataclass(frozen=True, slots=True)
class Level:
    """A point of a section: (y, z) from one that has a name."""

    anchor: int = CENTROID
    y: float = 0.0
    z: float = 0.0


AT_CENTROID = Level()


@dataclass(frozen=True, slots=True, kw_only=True)
class Load:
    """What all loads share. The critical factor does not scale a `constant` one."""

    case: str | None = None
    constant: bool = False


@dataclass(frozen=True, slots=True)
class NodeLoad(Load):
    node: str
    force: Six


@dataclass(frozen=True, slots=True)
class SupportMovement(Load):
    """A displacement in the support's own axes."""

    node: str
    movement: Six


@dataclass(frozen=True, slots=True)
class SpreadLoad(Load):
    """Force per length, linear between its values at the two ends of `over` (None: the whole member)."""

    member: str
    qx: Pair = (0.0, 0.0)
    qy: Pair = (0.0, 0.0)
    qn: Pair = (0.0, 0.0)
    over: Pair | None = None
    projected: bool = False
    qz: Pair = (0.0, 0.0)
    level: Level = AT_CENTROID
    #: Whether `qn`, which is then all of the load, turns with the member.
    follower: bool = False


@dataclass(frozen=True, slots=True)
class PointLoad(Load):
    member: str
    at: float
    force: Six
    level: Level = AT_CENTROID


@dataclass(frozen=True, slots=True)
class Temperature(Load):
    """The `rise` at the centroid, and by how much the top is warmer than the bottom."""

    member: str
    rise: float
    difference: float = 0.0


@dataclass(frozen=True, slots=True)
class Prestress(Load):
    """The tension that a member would have with both its nodes held."""

    member: str
    tension: float


@dataclass(frozen=True, slots=True)
class SelfWeight(Load):
    """The weight of every member, downwards."""
