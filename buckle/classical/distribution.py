"""Moment distribution with stability functions, for a frame whose joints do not sway."""

from dataclasses import dataclass, replace

import numpy as np

from buckle.analysis.loaded import LoadedFrame
from buckle.analysis.statics.equilibrium import Equilibrium
from buckle.analysis.statics.first_order import Statics
from buckle.arrays import FloatArray, largest, totals
from buckle.model.frame import Member, Support
from buckle.model.loads import NodeLoad, SupportMovement, in_plane
from buckle.system.imperfection import Imperfection
from buckle.system.plane.layout import RZ
from buckle.system.response import State
from buckle.system.structure import Structure

MEMBERS, _CYCLES = 12, 20000


@dataclass(frozen=True)
class Distribution:
    """Arrays have an entry for each member end. Moments act on the members, counter-clockwise."""

    ends: list[str]
    stiffness: FloatArray
    shares: FloatArray
    carry_over: FloatArray
    fixed: FloatArray
    #: The first releases: the joint, and what its balancing and carrying over add.
    releases: list[tuple[str, FloatArray]]
    cycles: int
    #: None if the distribution diverges.
    final: FloatArray | None


def obstacle(loaded: LoadedFrame) -> str | None:
    """Why moment distribution does not apply, if it does not."""
    layout = loaded.layout
    if len(layout.length) > MEMBERS:
        return f"has more than {MEMBERS} members"
    if (np.isinf(layout.EI) & ~layout.bar).any():
        return "has rigid members"
    structure = Structure(loaded.statics.mesh, np.where(loaded.structure.EA, np.inf, 0))
    moves = structure.strains.numbers[:, layout.translations]
    return (
        "can sway"
        if ((moves >= 0) & (moves < structure.strains.free)).sum() > len(structure.elastic.independent)
        else None
    )


def _clamped(loaded: LoadedFrame, state: State, factor: float, shape: Imperfection) -> FloatArray | None:
    """End moments with every joint locked; and with the first ends, then the second, turned by one as well.

    The joints stand where the members' shortening and the supports have put them.
    """
    layout, frame = loaded.layout, loaded.layout.frame
    moved = state.structure.strains.at_nodes(state.displacement)
    moved[:, RZ] *= layout.held[:, RZ]
    names = [str(number) for number in range(layout.nodes.size)]
    own = [
        (load, scale)
        for load, scale in zip(frame.loads, loaded.scale(factor), strict=True)
        if not isinstance(load, NodeLoad | SupportMovement)
    ]
    movements = [
        SupportMovement(name, in_plane(*moved[node])) for name, node in zip(names, layout.nodes.ravel(), strict=True)
    ]
    statics = Statics(
        replace(
            frame,
            nodes={
                name: tuple(layout.coordinates[node]) for name, node in zip(names, layout.nodes.ravel(), strict=True)
            },
            members={
                name: Member(names[2 * i], names[2 * i + 1], m.properties)
                for i, (name, m) in enumerate(frame.members.items())
            },
            supports=dict.fromkeys(names, Support.of(ux=True, uy=True, rz=True)),
            springs={},
            loads=(
                *(load for load, _ in own),
                *movements,
                *(SupportMovement(name, in_plane(0, 0, 1)) for name in names),
            ),
        )
    )
    solver = Equilibrium(
        statics.under(replace(statics.layout.contact, common=1.0)), replace(shape, layout=statics.layout)
    )
    found = []
    for turned in ((0, 0), (1, 0), (0, 1)):
        scale = np.concatenate([[scale for _, scale in own], np.ones(len(names)), np.tile(turned, len(layout.length))])
        if (locked := solver.under(scale, state.axial)) is None:
            return None
        found.append(layout.system.fields(locked).reactions[:, RZ])
    return np.array(found)


def distribute(loaded: LoadedFrame, state: State, factor: float, shape: Imperfection) -> Distribution | None:
    """Under the axial forces of a state. None if a member buckles even with its ends locked."""
    layout = loaded.layout
    if (locked := _clamped(loaded, state, factor, shape)) is None:
        return None
    node, index = layout.nodes.ravel(), np.arange(layout.nodes.size)
    fixed, turned = locked[0], locked[1:] - locked[0]
    near, far = turned[index % 2, index], turned[index % 2, index ^ 1]
    total = totals(node, near, len(layout.node_names)) + layout.springs[:, RZ]
    joints = np.flatnonzero(layout.exists[:, RZ] & ~layout.held[:, RZ])
    shares = np.where(np.isin(node, joints), near / np.where(total, total, 1)[node], 0.0)
    applied, moments = state.loading.node_forces[:, RZ].copy(), fixed.copy()
    releases: list[tuple[str, FloatArray]] = []
    scale, cycles, final = max(largest(fixed), largest(applied)), 0, None
    while final is None and cycles < _CYCLES and largest(moments) <= 1e6 * scale and (total[joints] > 0).all():
        cycles, worst = cycles + 1, 0.0
        for joint in joints:
            unbalanced = applied[joint] - moments[node == joint].sum()
            turn = unbalanced / total[joint] * (node == joint)
            change = near * turn + (far * turn)[index ^ 1]
            moments += change
            applied[joint] -= layout.springs[joint, RZ] * unbalanced / total[joint]
            worst = max(worst, abs(unbalanced))
            releases += [(layout.node_names[joint], change)] * bool(
                len(releases) < 12 and abs(unbalanced) > 1e-4 * scale
            )
        final = moments if worst <= 1e-11 * scale else None
    ends = [f"{layout.member_names[i // 2]} at {layout.node_names[node[i]]}" for i in index]
    return Distribution(ends, near, shares, far / np.where(near, near, 1), fixed, releases, cycles, final)
