"""The factor at which the shortest waves buckle: those of shear, and of twist in a section that does not warp."""

import numpy as np
from scipy import linalg

from tests.oracle.dense import NoAnswerError
from tests.oracle.space.beam import interpolate, restraints_on, stress_moment
from tests.oracle.space.section import level_of


def _outer(rows):
    return rows[:, :, None] * rows[:, None, :]


def _forms(beam, s, restraints, forces):
    """At each point, the stiffness and then the work of each set of forces, on those of the two shears and φ′ that
    are free.
    """
    c, zero, one = s.c, 0 * s.x, 1 + 0 * s.x
    along_y, along_z, twist = (np.array(row).T for row in ([one, zero, c.sz], [zero, one, -c.sy], [zero, zero, one]))
    own = np.array([c.GAs, c.GAs_lateral, np.inf * one if beam.warps else c.GJ]).T
    held = [np.eye(3)[k] + 0 * twist for k in range(3) if np.isinf(own[0, k])]
    stiffness = np.where(np.isinf(own), 0, own)[:, :, None] * np.eye(3)
    for each in restraints:
        line = along_z + level_of(each, c)[0][:, None] * twist
        stiffness += each.get("shear_panel", 0) * _outer(line)
        held += [row for key, row in (("lateral", line), ("twist", twist)) if each.get(key) == "rigid"]
    forms = [stiffness]
    for (N, _, _), m in forces:
        coupled = -(m[1, :, None] * along_y + m[2, :, None] * along_z)[:, :, None] * twist[:, None, :]
        stressed = N[:, None, None] * (_outer(along_y) + _outer(along_z))
        forms.append(
            stressed + coupled + coupled.swapaxes(1, 2) + stress_moment(c, N, m)[:, None, None] * _outer(twist)
        )
    return np.array(forms).swapaxes(0, 1), np.array([0 * twist, *held]).swapaxes(0, 1)


def _inverse_factor(forms, held, xi):
    free = linalg.null_space(interpolate(held, xi), 1e-11)
    stiffness, constant, variable = free.T @ interpolate(forms, xi) @ free
    if not free.size:
        return 0.0
    try:
        return linalg.eigh(-variable, stiffness + constant, eigvals_only=True)[-1]
    except linalg.LinAlgError:
        raise NoAnswerError("constant") from None


def shortest_waves(model, constant, variable):
    """The factor, and the member and the distance along it at which it is reached."""
    worst, where = 0.0, None
    for name, beam in model.beams.items():
        restraints = [each for each in restraints_on(model.frame, name) if not each.keys() & {"at", "every"}]
        for s, *forces in zip(beam.segments, constant.forces[name], variable.forces[name], strict=True):
            if not any(beam.active[s.columns[strain][0]] for strain in ("shear_y", "shear_z", "twist")):
                continue
            forms, held = _forms(beam, s, restraints, forces)
            best = 0.0
            for reach in 0.25 ** np.arange(9):
                places = np.clip(best + reach * np.linspace(-1, 1, 9), -1, 1)
                value, best = max((_inverse_factor(forms, held, xi), xi) for xi in np.unique(places))
                if value <= 0.7 * worst:
                    break
            if value > worst:
                worst, where = value, (name, (s.a + s.b + best * (s.b - s.a)) / 2)
    return 1 / worst if worst > 0 else np.inf, where
