"""The critical factors of a frame, on segments that are cut until the ends of their series hold no energy."""

from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np
from scipy import linalg

from tests.oracle.dense import NoAnswerError
from tests.oracle.space.beam import GAUSS, stations
from tests.oracle.space.limit import shortest_waves
from tests.oracle.space.loads import free_strains
from tests.oracle.space.model import Model
from tests.oracle.space.plain import plain
from tests.oracle.space.section import constants

TAIL, ROUNDS = 1e-9, 7


class Answer(NamedTuple):
    factors: np.ndarray
    #: The relative error that each may have.
    doubt: np.ndarray
    #: The factor at which the shortest waves buckle. No factor is above it.
    limit: float


def _first_cuts(frame):
    """Ever finer towards each station, where a small ECw leaves a thin layer."""
    cuts = {}
    for name, member in frame["members"].items():
        (places, (first, last)), c = stations(frame, name), constants(member, [0, 1])
        cuts[name] = own = []
        for a, b in pairwise(places):
            reach = 4 * np.sqrt(c.ECw / c.GJ).min()
            while 0 < reach < (b - a) / 3 and first < (a + b) / 2 < last:
                own += [a + reach, b - reach]
                reach *= 4
    return cuts


def _openings(model, factor):
    """For each part that acts one way, how far it has opened. That is negative for one that bears."""
    state, found = model.respond(1, factor), {}
    for name, beam in model.beams.items():
        if sense := beam.member.get("compression_only", 0) - beam.member.get("tension_only", 0):
            s, own = beam.flexible[0], [load for load in model.frame["loads"] if load.get("member") == name]
            free = sum(free_strains(beam, s, load)[0][0] * (1 if load.get("constant") else factor) for load in own)
            found[name] = sense * (s.strain("stretch")[0] @ state.motion[beam.columns] - free) * beam.length
    found |= {hold.bears: hold.rows[0] @ state.motion[hold.columns] for hold in model.bearings}
    size = np.abs(state.motion).max()
    for hold, row in zip(model.holds, model.offsets, strict=False):
        if hold.bears:
            found[hold.bears] = state.inner[row] / state.scale * size
    return {part: opening + 1e-12 * size for part, opening in found.items()}


def _slack_parts(frame, cuts, factor):
    """Tries every set of slack bars and lifted bearings, and takes the one that agrees with itself."""
    parts = [name for name, own in frame["members"].items() if own.get("tension_only") or own.get("compression_only")]
    for kind in ("support", "spring"):
        parts += [(node, kind) for node, own in frame.get(kind + "s", {}).items() if "compression_only" in own]
    if not parts:
        return ()
    for slack in (subset for size in range(len(parts) + 1) for subset in combinations(parts, size)):
        try:
            openings = _openings(Model(frame, cuts, slack), factor)
        except NoAnswerError as refusal:
            if str(refusal) != "mechanism":
                raise
            continue
        if all((openings[part] >= 0) == (part in slack) for part in parts):
            return slack
    raise NoAnswerError("mechanism")


def _modes(model, number, planes, sign):
    states = model.respond(1, 0), model.respond(0, sign)
    matrices = [model.geometric(state) for state in states]
    for matrix, state in zip(matrices, states, strict=True):
        if np.abs(model.allowed.T @ matrix @ model.spins).max(initial=0) > 1e-8 * max(
            np.abs(matrix).max(), state.scale
        ):
            raise NoAnswerError("mechanism")
    if planes == "out":
        out = ~model.in_plane()
        matrices = [matrix * np.outer(out, out) for matrix in matrices]
    motions = model.motions
    constant, variable = (motions.T @ matrix @ motions for matrix in matrices)
    spare = model.self_stress()
    if spare and np.abs(motions.T @ model.geometric(spare) @ motions).max(initial=0) * states[1].scale > 1e-7 * np.abs(
        variable
    ).max(initial=0):
        raise NoAnswerError("undetermined")
    if not variable.size:
        raise NoAnswerError("rigid")
    try:
        stiffness = np.eye(len(constant)) + constant if constant.any() else None
        lowest = [max(len(constant) - number, 0), len(constant) - 1]
        inverse, shapes = linalg.eigh(-variable, stiffness, subset_by_index=lowest)
    except linalg.LinAlgError:
        raise NoAnswerError("constant") from None
    size = np.abs(variable).max()
    keep = np.flatnonzero(inverse > max(1e-11 * size, 1e-13))[::-1]
    rounding = 1e-14 * (size / inverse[keep] + np.abs(constant).max())
    return 1 / inverse[keep], model.whole(motions @ shapes[:, keep]), rounding, states


def _tails(beam, s, shapes):
    """For each shape, the energy in the last terms of a segment's series."""
    c, energy = s.c, np.zeros(shapes.shape[1])
    # A rigid restraint all along can forbid the last term of the lateral curvature.
    last = slice(-3 if "lateral" in beam.rigid_all_along else -2, None)
    warping = c.ECw + c.GJ * ((s.b - s.a) / 40) ** 2
    for name, stiffness in {
        "shear_y": c.GAs,
        "shear_z": c.GAs_lateral,
        "twist": c.GJ,
        "bend_y": c.EI_lateral,
        "bend_z": c.EI,
        "warp": warping,
    }.items():
        if beam.active[s.columns[name][0]]:
            energy += stiffness[GAUSS].max() * (shapes[beam.columns[s.columns[name][last]]] ** 2).sum(axis=0)
    return energy


def critical_factors(frame, number, planes="both", reverse=False, combination=None, thorough=False):
    """`thorough` cuts finer, and towards each station, where a mode may be confined to a short length."""
    if combination is None and "combinations" in frame:
        answers = [critical_factors(frame, number, planes, reverse, name, thorough) for name in frame["combinations"]]
        return min(answers, key=lambda answer: answer.factors.min(initial=np.inf))
    frame, sign = plain(frame, combination), -1 if reverse else 1
    slack = _slack_parts(frame, _first_cuts(frame), sign)
    answer = _in_state(frame, number, planes, sign, slack, thorough)
    if any(load.get("constant") for load in frame.get("loads", [])):
        factor = answer.factors[0] if len(answer.factors) else 1e6
        if _slack_parts(frame, _first_cuts(frame), sign * factor) != slack:
            raise NoAnswerError("changing")
    return answer


def _in_state(frame, number, planes, sign, slack, thorough):
    cuts, answer, graded = _first_cuts(frame), None, False
    for name, member in frame["members"].items() if thorough else ():
        if member.get("type") != "bar":
            cuts[name] += [a + share * (b - a) for a, b in pairwise(stations(frame, name)[0]) for share in (0.03, 0.97)]
    for _ in range(ROUNDS):
        try:
            model = Model(frame, cuts, slack)
        except NoAnswerError:
            if answer is None:
                raise
            break
        factors, shapes, rounding, states = _modes(model, number, planes, sign)
        limit, where = shortest_waves(model, *states)
        # An error in the statics is of the first order in a factor.
        energies = [np.linalg.norm(model.root @ state.motion[model.active]) for state in states]
        statics = [300 * state.motion / size for state, size in zip(states, energies, strict=True) if size > 1e-12]
        shapes, doubt, settled = np.column_stack([shapes, *statics]), rounding, True
        wanted = np.append(factors < limit * (1 - 1e-9), np.ones(len(statics), bool))
        for name, beam in model.beams.items():
            for s in beam.flexible:
                tails = _tails(beam, s, shapes) * wanted
                doubt = doubt + tails[: len(factors)] + tails[len(factors) :].sum()
                if tails.max(initial=0) > (1e-4 * TAIL if thorough else TAIL):
                    cuts[name] += list(np.linspace(s.a, s.b, 4 if tails.max() > 1e-4 else 3)[1:-1])
                    settled = False
        if not graded and factors.max(initial=0) > 0.9 * limit:
            # Modes just under the limit are confined to a short length.
            name, x = where
            beam, graded, settled = model.beams[name], True, False
            steps = np.outer([-1, 1], beam.length / 4.0 ** np.arange(1, 9)).ravel()
            cuts[name] += list(np.clip(x + steps, beam.first, beam.last))
        answer = Answer(np.minimum(factors, limit), doubt, limit)
        if settled:
            break
    return answer
