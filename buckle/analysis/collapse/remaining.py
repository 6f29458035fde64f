"""The elastic critical factor that a frame has left as each hinge forms, with its turning hinges as pins."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from buckle.analysis.buckling.spectrum import Spectrum
from buckle.analysis.collapse.history import MECHANISM
from buckle.analysis.collapse.record import PlasticHinge, Record, Snapshot
from buckle.analysis.loaded import JUST_PAST_ONE, LoadedFrame
from buckle.arrays import largest
from buckle.errors import AnalysisError
from buckle.system.axial import AxialForce
from buckle.system.mesh import SAME_PLACE, Hinge, Mesh
from buckle.system.plane.hinges import HingedChain
from buckle.system.structure import Structure

# The error of the axial forces, over the largest.
_FORCE_ERROR = 1e-6
# A hinge this near to a cut, as a share of its member, is at the cut.
_SNAP = 1e4 * SAME_PLACE


def _pins(chain: HingedChain, record: Record, snapshot: Snapshot) -> Iterator[Hinge]:
    for element, site in np.argwhere(snapshot.at.active).tolist():
        member, at = record.place(element, snapshot.at.xi[element, site])
        start, end = chain.mesh.stretch[chain.own[element]].tolist()
        if min(at - start, end - at) < _SNAP * chain.layout.length[member]:
            yield Hinge(member, end, True) if end - at < at - start else Hinge(member, start, False)
        else:
            yield Hinge(member, at, False)


def _left(loaded: LoadedFrame, chain: HingedChain, record: Record, snapshot: Snapshot) -> float | None:
    at, factor = snapshot.at, snapshot.at.factor * snapshot.growing
    if loaded.layout.one_way.any():
        contact = replace(chain.contact(at.open), strings=loaded.contact.strings, tensions=loaded.contact.tensions)
        loaded = loaded.under(replace(contact, adrift=loaded.contact.adrift))
    statics, pins = loaded.statics, tuple(dict.fromkeys(_pins(chain, record, snapshot)))
    member, step = statics.steps()
    mesh = Mesh.cut_at(
        statics.layout, np.append(member, [p.member for p in pins]), np.append(step, [p.at for p in pins])
    )
    structure = Structure(statics.layout.system.resolved(replace(mesh, hinges=pins)))
    constant, variable = loaded.constant, loaded.variable
    if factor > 0:
        # Each member's mean force has shifted from its first-order one.
        layout, linear, own = chain.layout, loaded.axial(factor), statics.mesh
        shift = chain.mesh.per_member(chain.axial_forces(at.state) * chain.mesh.pieces.length)
        shift = (shift - own.per_member(linear.force[:, 0] * own.pieces.length)) / layout.length
        shift *= np.abs(shift) > _FORCE_ERROR * largest(at.state[chain.size : -1])
        variable = replace(variable, force=variable.force + np.outer(shift[own.member] / factor, [1, 0, 0]))
    # Strings may have no tension but from the loads that grow.
    start = factor if len(loaded.contact.strings) else 0.0
    if constant.plus(start, variable).destabilising and not Spectrum(
        structure, AxialForce.zero(constant.mesh), constant.plus(start, variable)
    ).stable_at(JUST_PAST_ONE):
        return start
    found = Spectrum(structure, constant, variable, start=start).lowest(1)
    return found.modes[0].factor if found else None


def critical_after(
    loaded: LoadedFrame, chain: HingedChain, record: Record, cause: str | None
) -> Iterator[tuple[PlasticHinge, float | None]]:
    """Zero for a mechanism. None if nothing buckles, or while a member yields along its axis, which no pin shows."""
    for number, hinge in enumerate(record.hinges):
        snapshot = record.snapshots.get(number)
        if snapshot is None or (cause == MECHANISM and number == len(record.hinges) - 1):
            yield hinge, 0.0
        elif (snapshot.at.active.any(axis=1) & (chain.law.strength.per_moment == 0)).any():
            yield hinge, None
        else:
            try:
                yield hinge, _left(loaded, chain, record, snapshot)
            except AnalysisError:
                yield hinge, 0.0
