"""All that holds a frame, as rows: supports, springs, couplings, restraints, foundations and warping at nodes."""

from collections.abc import Callable
from itertools import combinations
from typing import NamedTuple

import numpy as np
from scipy.spatial.transform import Rotation

from tests.oracle.space.beam import GAUSS, TERMS, held_at, restraints_on
from tests.oracle.space.section import is_plane, level_of, number, pair, place, upward

FREEDOMS = ("ux", "uy", "uz", "rx", "ry", "rz")
SPRINGS = ("kx", "ky", "kz", "krx", "kry", "krz")


class Hold(NamedTuple):
    columns: np.ndarray
    rows: np.ndarray
    stiffness: float
    #: From the rows' forces to a pair (a, b), whose products are twice the second-order work of those forces.
    work: Callable | None = None
    #: The node and freedom, for a support that can be moved.
    label: tuple | None = None
    #: The node and the kind, for a support or a spring that can lift.
    bears: tuple | None = None


def _parallel(a, b):
    return np.linalg.norm(np.cross(a, b)) < 1e-9


def _ends_at(beams, node):
    ends = ((beam, side) for beam in beams.values() for side in (0, 1))
    return [(b, side) for b, side in ends if b.member[("from", "to")[side]] == node and b.member.get("type") != "bar"]


def held_by(frame, support, in_line):
    """The freedoms that a support holds, with those that a plane frame assumes."""
    fix, plane = support["fix"] if isinstance(support, dict) else support, is_plane(frame)
    if isinstance(fix, str):
        pinned = ["ux", "uy"] if plane else ["ux", "uy", "uz"]
        fix = {"fixed": [*FREEDOMS, "warp"], "pinned": pinned, "roller": ["u" + frame.get("up", "y")]}[fix]
    fix = set(fix)
    if plane and fix and fix <= {"ux", "uy", "rz"}:
        fix |= {"uz"} if fix & {"ux", "uy"} else set()
        fix |= {"rx", "ry", "warp"} if "rz" in fix else {"twist"} if in_line else set()
    return fix


def at_nodes(frame, beams, columns):
    for node, own in columns.items():
        ends, support = _ends_at(beams, node), frame.get("supports", {}).get(node, [])
        fix = held_by(frame, support, ends and all(_parallel(b.axes[0], ends[0][0].axes[0]) for b, _ in ends))
        stated, springs = support if isinstance(support, dict) else {}, frame.get("springs", {}).get(node, {})
        angles = np.append(stated.get("angle", 0), [0, 0])[:3]
        axes = np.kron(np.eye(2), Rotation.from_euler("ZYX", angles, degrees=True).as_matrix().T)
        up = frame.get("up", "y")
        lifts = {"u" + up: (node, "support")} if stated.get("compression_only") else {}
        lifts |= {"k" + up: (node, "spring")} if springs.get("compression_only") else {}
        yield from (
            Hold(own, row[None], np.inf, label=(node, name), bears=lifts.get(name))
            for name, row in zip(FREEDOMS, axes, strict=True)
            if name in fix
        )
        if all(node not in (beam.member["from"], beam.member["to"]) for beam in beams.values()):
            # It belongs to a floor, which moves it in plan alone.
            yield Hold(own[:3], upward(frame)[None], np.inf)
        if "twist" in fix:
            yield Hold(own[3:], ends[0][0].axes[:1], np.inf)
        for key in (key for key in springs if key != "compression_only"):
            column = own[[SPRINGS.index("krz" if key == "kr" else key)]]
            yield Hold(column, np.ones((1, 1)), springs[key], bears=lifts.get(key))
        yield from _warping([end for end in ends if end[0].warps], "warp" in fix)
    for coupling in frame.get("couplings", []):
        first, *others = coupling["nodes"]
        for other in others:
            both = np.append(columns[first], columns[other])
            if coupling["share"] == "floor":
                yield _floor(both, place(frame, other) - place(frame, first), upward(frame))
            else:
                shared = np.eye(6)[[FREEDOMS.index(name) for name in coupling["share"]]]
                yield Hold(both, np.hstack([-shared, shared]), np.inf)


def _floor(columns, arm, up):
    plan, zero = np.eye(3)[up == 0], np.zeros(3)
    rows = [[*-way, *-(np.cross(up, arm) @ way) * up, *way, *zero] for way in plan] + [[*zero, *-up, *zero, *up]]
    turn = np.array([[*zero, *up, *zero, *zero]])
    return Hold(columns, np.array(rows), np.inf, lambda force: (turn, force[:2] @ plan @ arm * turn))


def _warping(ends, held):
    joined = []
    for beam, side in ends:
        row = beam.end_warps[side][None]
        if (stated := pair(beam.member.get("warping"))[side]) is not None:
            yield Hold(beam.columns, row, number(stated))
        elif np.isinf(beam.joint_stiffness[side]).all():
            if held:
                yield Hold(beam.columns, row, np.inf)
            else:
                joined.append((beam, row, beam.axes[0] * (1 - 2 * side)))
    for (one, row, away), (other, other_row, other_away) in combinations(joined, 2):
        in_line = np.linalg.norm(away + other_away) < 1e-9 and _parallel(one.axes[1], other.axes[1])
        if in_line or one.member.get("piece_of", one) == other.member.get("piece_of"):
            yield Hold(np.append(one.columns, other.columns), np.hstack([row, -other_row]), np.inf)


def on_member(frame, beam):
    yield Hold(beam.columns, beam.gap, np.inf)
    if beam.member.get("type") == "bar":
        yield Hold(beam.columns, beam.flexible[0].theta[0, :1], np.inf)
    for s in beam.flexible if "foundation" in beam.member else ():
        stiffness = np.interp(s.share[GAUSS], [0, 1], pair(beam.member["foundation"]))
        yield Hold(beam.columns, np.sqrt(stiffness * s.dx)[:, None] * s.u[1, GAUSS], 1)
    for restraint in restraints_on(frame, beam.name):
        if restraint.keys() & {"at", "every"}:
            for x in held_at(restraint, beam.length):
                s, side = beam.at(x)
                yield from _sampled(beam, s, restraint, np.eye(len(s.x))[[side]], ("lateral", "twist"))
            continue
        rigid = [key for key in ("lateral", "twist") if restraint.get(key) == "rigid"]
        for s in beam.flexible:
            weights = np.sqrt(s.dx)[:, None] * np.eye(len(s.dx), len(s.x))
            yield from _sampled(beam, s, restraint, weights, {"lateral", "twist"} - set(rigid))
            yield _sloped(beam, s, restraint, weights, restraint.get("shear_panel", 0))
        for key in rigid:
            yield from _straight(beam, restraint, key, "twist" in beam.rigid_all_along)


def _sampled(beam, s, restraint, weights, keys):
    """A point at (y, z) moves sideways by w + y φ − z φ²/2."""
    (y, z), phi = level_of(restraint, s.c), s.theta[0]
    if "lateral" in keys:
        rows, stiffness = weights @ (s.u[2] + y[:, None] * phi), number(restraint.get("lateral", 0))
        yield Hold(beam.columns, rows, stiffness, lambda force: (phi, -(force @ weights * z)[:, None] * phi))
    if "twist" in keys:
        yield Hold(beam.columns, weights @ phi, number(restraint.get("twist", 0)))


def _sloped(beam, s, restraint, weights, stiffness, twisting=True):
    (y, z), phi, twist = level_of(restraint, s.c), s.theta[0], s.curvature[0]
    slope = s.slope[2] + y[:, None] * twist + s.rate(y)[:, None] * phi
    second = 2 * z[:, None] * twist * twisting + s.rate(z)[:, None] * phi
    return Hold(beam.columns, weights @ slope, stiffness, lambda force: (phi, -(force @ weights)[:, None] * second))


def _straight(beam, restraint, key, twist_is_held):
    """Rigid all along, with no row to spare: held at the start, with no slope if it can kink, and else no curvature."""
    first = beam.flexible[0]
    start = np.eye(len(first.x))[[-2]]
    yield from _sampled(beam, first, restraint, start, [key])
    if key == "twist":
        yield Hold(beam.columns, beam.end_warps[0][None], np.inf if beam.warps else 0)
        for s in beam.flexible:
            yield Hold(
                beam.columns, s.basis[GAUSS].T * s.dx @ s.strain("warp" if beam.warps else "twist")[GAUSS], np.inf
            )
        return
    off_centre = np.abs(level_of(restraint, first.c)[0] - first.c.sy).max() > 0
    twists = np.isfinite(first.c.GJ[0]) and not twist_is_held
    kinks = np.isfinite(first.c.GAs_lateral[0]) or (off_centre and twists and not beam.warps)
    if not kinks:
        yield _sloped(beam, first, restraint, start, np.inf, twisting=beam.warps)
    for s in beam.flexible if kinks or np.isfinite(first.c.EI_lateral[0]) else ():
        # A section's rotation has one term more than a strain, and so has the slope.
        basis = s.polynomials(TERMS + 1) if kinks and np.isfinite(first.c.EI_lateral[0]) else s.basis
        terms = basis[GAUSS].T * s.dx @ np.eye(len(s.dx), len(s.x))
        yield _sloped(beam, s, restraint, terms, np.inf) if kinks else _curved(beam, s, restraint, terms)


def _curved(beam, s, restraint, weights):
    z, phi, twist = level_of(restraint, s.c)[1][:, None], s.theta[0], s.curvature[0]
    rows = _sloped(beam, s, restraint, weights @ s.rate(np.eye(len(s.x))), np.inf).rows
    # (z φ²)″, term by term, since a product of two series is more than the points can follow.
    second = np.vstack([s.rate(s.rate(z)) * phi + 4 * s.rate(z) * twist + 2 * z * s.rate(twist), 2 * z * twist])
    # With no warping, φ′ may jump, and so a couple does no work on it. Ever stiffer springs tend to the same.
    jumps, slope = np.zeros(len(s.x)), 2 * z * twist
    jumps[-2:] = (0, 0) if beam.warps else (1, -1)

    def work(force):
        along = np.tile(force @ weights, 2)[:, None] * second
        return np.vstack([phi, twist, phi]), -np.vstack([along, (s.basis @ force * jumps)[:, None] * slope])

    return Hold(beam.columns, rows, np.inf, work)
