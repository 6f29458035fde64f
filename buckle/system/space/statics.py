"""From a first-order response in space to the forces that do second-order work."""

import numpy as np

from buckle.errors import Notice
from buckle.members.space.elastic import Part
from buckle.members.space.pieces import STRAINS
from buckle.system.mechanism import MechanismError
from buckle.system.response import Response
from buckle.system.space.forces import MY, MZ, VY, VZ, SpaceForces, terms_needed
from buckle.system.space.layout import space
from buckle.system.space.loading import load_terms
from buckle.system.space.recovery import Recovery
from buckle.system.space.strains import SpaceStrains
from buckle.system.strains import SPIN
from buckle.wording import named

# A moment on what spins freely is a load if it is over this share of the frame's largest force times its usual length.
_LOADED = 1e-9
# A member's curvature times its length is under so many times the frame's largest axial strain, if it comes from that.
_SECONDARY = 60
# Very short pieces have far more rounding than the rest of their member. A force so many times its own piece's is real.
_LOCAL = 1e3


def _require_spins_idle(response: Response, forces: SpaceForces) -> None:
    """A member that can spin may be bent only as much as the stretch of others makes it, as a truss's chord is."""
    layout, mesh, rows = space(forces.mesh.layout), forces.mesh, response.structure.rows
    sizes = np.maximum.reduceat(forces.sizes(), mesh.first[:-1])
    lateral = layout.per_member(lambda p: p.lateral.EI or np.inf)
    bend = layout.length * np.maximum(sizes[:, MZ] / layout.EI, sizes[:, MY] / lateral)
    strain = (forces.greatest() / np.where(layout.EA > 0, layout.EA, np.inf)).max()
    loaded = (bend > _SECONDARY * strain) | (np.isinf(layout.EI) & sizes.any(axis=1))
    if (spinning := layout.free_turns.members & (loaded | (mesh.per_member(1.0 * response.loading.bends) > 0))).any():
        turn = "r" + layout.freedoms.axes[int(np.abs(layout.direction[np.argmax(spinning)]).argmax())]
        message = (
            f"the frame is a mechanism: nothing stops the spin of {layout.named(spinning)}, and loads act across "
            f"that axis or about it. Hold 'twist' at a support, or '{turn}' where members meet there at an angle; "
            "or add a restraint against twist."
        )
        raise MechanismError(Notice("mechanism", message))
    held = rows.kind == SPIN
    largest = np.abs(response.force * response.structure.elastic.row_size).max() * layout.scale
    least = max(_LOADED * largest, float(forces.moment_noise.max()))
    if len(nodes := np.unique(rows.owner[held][np.abs(response.force[held]) > least])):
        message = (
            f"the frame is a mechanism: {named('node', (layout.node_names[i] for i in nodes))} carries a moment, "
            "but can turn freely about it. Join a member to it without a hinge, or hold it."
        )
        raise MechanismError(Notice("mechanism", message))


def _recovery(response: Response) -> Recovery:
    strains = response.structure.strains
    assert isinstance(strains, SpaceStrains)
    moved, bedded = (strains.pieces @ response.displacement).reshape(-1, STRAINS), []
    loads = [(family, load_terms(family, strains.mesh, response.loading)) for family in strains.families]
    terms = strains.on_strains(loads)
    for family, freedoms in loads:
        if family.type.bedded:
            # The inner freedoms have a unit stiffness, so each is as large as the force on it.
            freedoms[:, : len(family.strains)] = moved[family.index[:, None], family.strains]
            bedded.append(Part(family, family.fields(freedoms), {}))
    return Recovery(response, terms, bedded, terms_needed(strains.mesh))


def space_forces(response: Response) -> SpaceForces:
    recovery = _recovery(response)
    forces, mesh, layout, local = recovery.forces(response.axial), recovery.mesh, recovery.layout, recovery.noise()
    forces.moment_noise[:] = noise = np.maximum.reduceat(local, mesh.first[:-1])
    forces.joints[np.abs(forces.joints) <= noise[layout.jointed[0], None]] = 0
    forces.floors[np.abs(forces.floors) <= forces.noise.max() * layout.diagonal] = 0
    # What is only rounding all along a member is none. A shear is that of its moment.
    least = np.minimum(noise[mesh.member], _LOCAL * local)
    real = np.logical_or.reduceat(forces.sizes() > least[:, None], mesh.first[:-1])
    least = np.where(real.any(axis=1), np.minimum.reduceat(least, mesh.first[:-1]), noise)
    forces.point_levels[np.abs(forces.point_levels) <= least[mesh.member, None]] = 0
    real[:, [VY, VZ]] &= real[:, [MZ, MY]]
    forces.series[~real[mesh.member]] = 0
    if layout.spins:
        _require_spins_idle(response, forces)
    return forces
