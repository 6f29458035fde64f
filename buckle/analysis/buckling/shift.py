"""How far displacements before buckling, which the critical factor neglects, raise the forces that drive it."""

from collections.abc import Iterator

import numpy as np

from buckle.analysis.buckling.modes import Mode
from buckle.analysis.loaded import LoadedFrame
from buckle.arrays import FloatArray, totals
from buckle.errors import Notice
from buckle.system.axial import AxialForce
from buckle.system.structure import Structure

MAY_SNAP = "may-snap"
#: A shift that is worth a warning.
NOTABLE = 0.1
#: Past this rotation, in radians, the errors of small-rotation theory pass about half a percent.
LARGE_ROTATION = 0.1
#: Two shallow bars snap through when their linear sag is this share of their rise, and that share is their shift.
SNAPS = 1 / (3 * 3**0.5)


def force_change(structure: Structure, axial: AxialForce, nodes: FloatArray) -> FloatArray:
    """In each member, from one step of iteration on a first-order state with this table of displacements.

    Each member's force turns with its chord, and that turn draws its ends together.
    """
    layout, mesh = structure.layout, axial.mesh
    first, last = nodes[:, layout.translations][layout.nodes.T]
    across = last - first - ((last - first) * layout.direction).sum(axis=1, keepdims=True) * layout.direction
    if not across.any():
        return np.zeros(len(across))
    force = mesh.per_member(axial.force[:, 0] * mesh.pieces.length) / layout.length
    loads, rest = np.zeros(nodes.shape), np.zeros(len(structure.rows.weight))
    for axis, pull in enumerate(across.T * force / layout.length):
        loads[:, axis] = totals(layout.nodes.ravel(), np.outer(pull, [1, -1]).ravel(), len(nodes))
    rest[: len(force)] = -(across**2).sum(axis=1) / (2 * layout.length)
    load = structure.strains.from_nodes(layout.to_node_axes(loads))[: structure.strains.free]
    return structure.elastic.solve(load, rest, steps=1)[1][: len(force)]


def shift(loaded: LoadedFrame, mode: Mode, factor: float) -> float:
    """At this factor, the share by which compression grows in the members that drive a mode; zero if moments do."""
    if mode.energy.kind == "lateral-torsional":
        return 0.0
    axial = loaded.axial(factor)
    change = force_change(loaded.structure, axial, loaded.structure.strains.at_nodes(loaded.displacement(factor)))
    least, driving = axial.least(), mode.energy.driving
    pressed = least < 0
    return float(driving[pressed] @ (change[pressed] / least[pressed]) / driving.sum())


def snap_warning(loaded: LoadedFrame, mode: Mode) -> Iterator[Notice]:
    bar_first = loaded.first_bar and loaded.first_bar.factor < mode.factor
    if not bar_first and (share := shift(loaded, mode, mode.factor)) > NOTABLE:
        message = (
            f"before the critical factor is reached, displacements add about {share:.0%} to the compression that "
            "drives the mode. Linear buckling neglects that: the frame may snap through at a much lower factor. "
            + (
                "No command follows that in space yet."
                if loaded.layout.frame.planes is None
                else "'buckle path' finds it."
            )
        )
        yield Notice(MAY_SNAP, message)
