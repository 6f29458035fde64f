"""What `second-order` reports, from a dense state."""

import numpy as np
from numpy.polynomial import legendre

from tests.oracle.space import holds
from tests.oracle.space.beam import _FIT, GAUSS
from tests.oracle.space.section import is_plane


def largest(parts):
    """The largest size of a field, given at the points of each segment."""
    found = 0.0
    for values in parts:
        series = _FIT @ values[GAUSS]
        rate = legendre.legtrim(legendre.legder(series), 1e-13 * np.abs(series).max())
        places = np.append(np.clip(legendre.legroots(rate).real, -1, 1), [-1, 1])
        found = max(found, np.abs(legendre.legval(places, series)).max())
    return found


def fields(model, state, name):
    """For each quantity, its values on each flexible segment."""
    beam, found = model.beams[name], []
    motion = state.motion[beam.columns]
    for s, (n, m) in zip(beam.segments, state.forces[name], strict=True):
        if s.flexible:
            twist, about_y, about_z = s.theta @ motion
            found.append(
                {
                    "moment": m[2],
                    "moment_lateral": -m[1],
                    "torque": m[0] - s.c.sy * n[2] + s.c.sz * n[1],
                    "bimoment": s.c.ECw * (beam._warping_strain(s) @ motion),
                    "twist": twist,
                    "rotation": about_z,
                    "rotation_lateral": -about_y,
                }
            )
    return {key: [each[key] for each in found] for key in found[0]}


def member(model, state, name):
    own = fields(model, state, name)
    found = {f"max_{key}": largest(own[key]) for key in ("moment", "moment_lateral", "torque", "bimoment", "twist")}
    sense = model.beams[name].axes[2, 2] if is_plane(model.frame) else 1
    for key, field, sign in (
        ("moments", "moment", sense),
        ("rotations", "rotation", sense),
        ("moments_lateral", "moment_lateral", 1),
        ("rotations_lateral", "rotation_lateral", 1),
        ("twists", "twist", 1),
    ):
        found[key] = sign * np.array([own[field][0][-2], own[field][-1][-1]])
    axial = [n[0] for n, _ in state.forces[name]]
    shift = 2 * largest(axial)
    return found | {"axial_force": shift - largest([N - shift for N in axial])}


def _pushes(model, inner):
    """The force of each hold on its columns."""
    return [
        -inner[row : row + len(hold.rows)] @ hold.rows for hold, row in zip(model.holds, model.offsets, strict=False)
    ]


def reactions(model, inner):
    force = np.zeros(model.size)
    for hold, push in zip(model.holds, _pushes(model, inner), strict=True):
        if len(hold.columns) <= 6:
            force[hold.columns] += push
    return {name: force[own] for name, own in model.nodes.items()}


def restraints(model, inner):
    """For each member, the sums of its restraints' forces along z, and of their moments at points and all along."""
    pushes, found = _pushes(model, inner), {}
    index = sum(bool(hold.stiffness) for hold in holds.at_nodes(model.frame, model.beams, model.nodes))
    for name, beam in model.beams.items():
        own = len([*holds.on_member(model.frame | {"restraints": []}, beam)])
        every = sum(bool(hold.stiffness) for hold in holds.on_member(model.frame, beam))
        force = moment = 0.0
        for k in range(index + own, index + every):
            force += pushes[k][:3] @ beam.axes[2]
            if np.abs(model.holds[k].rows[:, :6] @ np.kron(np.eye(2), beam.axes.T)[:, [2, 4]]).max() < 1e-9:
                moment += pushes[k][3:6] @ beam.axes[0]
        index, found[name] = index + every, (force, moment)
    return found
