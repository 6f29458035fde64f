"""Imperfections. A tilt or a bow is taken from the statics of a member that really is crooked."""

import numpy as np

from tests.oracle.dense import NoAnswerError
from tests.oracle.space.beam import GAUSS
from tests.oracle.space.measures import largest
from tests.oracle.space.section import is_plane, upward
from tests.oracle.space.solution import _modes

ALONG = np.array([1.0, 0, 0])


def _slope(frame, beam, s):
    """Of the initial line of centroids, in the section's axes."""
    up, sway = upward(frame), frame.get("imperfections", {}).get("sway", 0)
    tilt = np.append(sway, 0)[:2] @ np.eye(3)[up == 0]
    slope = np.outer(beam.axes @ tilt * (beam.axes[0] @ up), np.ones(len(s.x)))
    if s.flexible:
        top = beam.axes @ np.cross([0, 0, 1], beam.axes[0]) if is_plane(frame) else np.array([0, 1, 0])
        bow = beam.member.get("bow", 0) * top + [0, 0, beam.member.get("bow_lateral", 0)]
        wave = np.pi / (beam.last - beam.first)
        slope += np.outer(bow, wave * np.cos(wave * (s.x - beam.first)))
    # As in the plane, the stretch that a tilt gives a sloping member is left out.
    slope[0] = 0
    return slope


def pushes(model, state):
    """The force on each column that the tilt and the bows add, under the forces of this state."""
    force = np.zeros(model.size)
    for name, beam in model.beams.items():
        for s, (n, m) in zip(beam.segments, state.forces[name], strict=True):
            slope = _slope(model.frame, beam, s)
            turn = np.cross(ALONG, slope, axis=0)
            bent = np.cross(m, turn, axis=0)
            # The forces act on the offset, and the section's axes are turned against the moments and the forces.
            for load, field in ((np.cross(slope, n, axis=0), s.theta), (bent, s.curvature), (-n[0] * slope, s.gamma)):
                force[beam.columns] += np.einsum("ip,p,ipc->c", load[:, GAUSS], s.dx, field[:, GAUSS])
    return force


def mode(model):
    """The first mode, with the largest translation along an axis that the frame asks for, in either sense."""
    if not (size := model.frame.get("imperfections", {}).get("modes", {}).get(1)):
        return np.zeros(model.size)
    if not (shapes := _modes(model, 1, "both", 1)[1]).shape[1]:
        raise NoAnswerError("no mode")
    shape = shapes[:, 0]
    moves = [u for b in model.beams.values() for s in b.segments for u in b.axes.T @ (s.u @ shape[b.columns])]
    return shape * size / largest(moves)
