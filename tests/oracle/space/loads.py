"""The work of the loads on one member."""

import numpy as np

from tests.oracle.space.beam import GAUSS
from tests.oracle.space.section import is_plane, level_of, pair, upward

FORCES, MOMENTS = ("fx", "fy", "fz"), ("mx", "my", "mz")


def vector(load, keys):
    return np.array([load.get(key, 0) for key in keys], float)


def _forces(frame, beam, load):
    """Each segment that is loaded, with the force at each of its points, in the section's axes."""
    up, along = upward(frame), beam.axes[0]
    if "at" in load:
        s, side = beam.at(load["at"])
        yield s, np.outer(beam.axes @ vector(load, FORCES), np.eye(len(s.x))[side])
        return
    a, b = load.get("over", [0, beam.length])
    for s in beam.segments:
        if a < (s.a + s.b) / 2 < b:
            *q, normal = (np.interp(s.x, [a, b], pair(load.get(key, 0))) for key in ("qx", "qy", "qz", "qn"))
            q = np.array(q)
            if load.get("per") == "projection":
                q *= np.where(up, np.linalg.norm(np.cross(along, up)), abs(along @ up))[:, None]
            q += np.outer(np.cross([0, 0, 1], along) if is_plane(frame) else beam.axes[1], normal)
            if load.get("self_weight"):
                q -= np.outer(up, beam.member.get("weight", 0) * s.c.A)
            yield s, beam.axes @ q * np.append(s.dx, [0, 0])


def on_beam(frame, beam, load):
    """The force on each column, that which would give its free strain, and the pairs of the load's level."""
    force, heat, pairs = np.zeros(beam.size), np.zeros(beam.size), []
    for s, f in _forces(frame, beam, load):
        (y, z), phi = level_of(load, s.c), s.theta[0]
        force += np.einsum("ip,ipc->c", f, s.u) + (y * f[2] - z * f[1]) @ phi
        pairs.append((phi, (y * f[1] + z * f[2])[:, None] * phi))
    if "at" in load:
        s, side = beam.at(load["at"])
        force += beam.axes @ vector(load, MOMENTS) @ s.theta[:, side]
    for s in beam.flexible if "temperature" in load else ():
        heat += load["temperature"] * beam.member["alpha"] * (s.c.EA[GAUSS] * s.dx) @ s.strain("stretch")[GAUSS]
    return force, heat, pairs
