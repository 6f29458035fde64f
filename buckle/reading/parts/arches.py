"""An arch as one entry, cut into straight members."""

from dataclasses import replace
from itertools import pairwise
from math import atan, cos, inf, sin

from buckle.model.frame import Member, Properties
from buckle.model.loads import Pair
from buckle.reading.context import Context, Entry, spot
from buckle.wording import quoted

PIECES = 64


def arch_nodes(name: str, entry: Entry, nodes: dict[str, Pair | None], context: Context) -> list[str] | None:
    """Add the nodes inside an arch, and give all its nodes in order. None after a fault."""
    arch = entry["arch"]
    count, rise = arch.get("pieces", PIECES), arch["rise"]
    if count % 4 or not rise:
        key, rule = ("pieces", "a multiple of 4") if count % 4 else ("rise", "other than zero")
        context.fault("bad-value", f"'{key}' of the arch '{name}' must be {rule}.", spot(arch, key))
        return None
    names = [entry["from"], *(f"{name}.{i}" for i in range(1, count)), entry["to"]]
    names[count // 2] = arch.get("crown", names[count // 2])
    names[count // 4], names[-1 - count // 4] = arch.get("quarters", (names[count // 4], names[-1 - count // 4]))
    (x0, y0), (x1, y1) = nodes[names[0]] or (0, 0), nodes[names[-1]] or (0, 0)
    dx, dy = (x1 - x0) / 2, (y1 - y0) / 2
    height = rise / (dx * dx + dy * dy) ** 0.5
    for i, node in enumerate(names[1:-1], 1):
        if node in nodes or not node:
            message = f"the arch '{name}' makes the node {quoted(node)}, but that name is taken. Use a new name."
            context.fault("duplicate", message, spot(entry, "arch"))
            return None
        along, up = _point(2 * i / count - 1, height, arch.get("shape", "circle"))
        nodes[node] = (x0 + x1) / 2 + along * dx - up * dy, (y0 + y1) / 2 + along * dy + up * dx
    return names


def _point(t: float, height: float, shape: str) -> Pair:
    """On a chord from -1 to 1: a parabola in equal steps of the chord, a circle in equal arcs."""
    if shape == "parabola":
        return t, height * (1 - t * t)
    half = 2 * atan(height)
    return sin(half * t) / sin(half), height * cos(half * t / 2) ** 2 - sin(half * t / 2) ** 2 / height


def arch_members(name: str, entry: Entry, names: list[str], properties: Properties) -> dict[str, Member]:
    """The member's `ends` stand at the springings."""
    joints = [[inf, inf] for _ in names[1:]]
    joints[0][0], joints[-1][1] = properties.ends
    if entry["arch"].get("crown_hinge"):
        joints[len(joints) // 2][0] = 0.0
    kinds = {(a, b): replace(properties, ends=(a, b)) for a, b in joints}
    return {
        f"{name}.{i}": Member(start, end, kinds[a, b])
        for i, ((start, end), (a, b)) in enumerate(zip(pairwise(names), joints, strict=True), 1)
    }
