"""The critical factors of a frame, on segments that are cut until the ends of their series hold no energy."""

from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np
from scipy import linalg

from tests.oracle.dense import NoAnswerError
from tests.oracle.space.beam import GAUSS, stations
from tests.oracle.space.limit import shortest_waves
from tests.oracle.space.model import Model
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


def _slack_ties(frame, cuts, sign):
    """Tries every set of slack ties, and takes the one that agrees with itself."""
    ties = [name for name, member in frame["members"].items() if member.get("tension_only")]
    if not ties:
        return ()
    for slack in (subset for size in range(len(ties) + 1) for subset in combinations(ties, size)):
        try:
            model = Model(frame, cuts, slack)
            state = model.respond(1, sign)
        except NoAnswerError as refusal:
            if str(refusal) != "mechanism":
                raise
            continue
        stretch = {
            name: state.motion[model.beams[name].columns[model.beams[name].flexible[0].columns["stretch"][0]]]
            for name in ties
        }
        if all((stretch[name] <= 1e-12 * np.abs(state.motion).max()) == (name in slack) for name in ties):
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
    """For each shape, the energy in the last two terms of a segment's series."""
    c, energy = s.c, np.zeros(shapes.shape[1])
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
            energy += stiffness[GAUSS].max() * (shapes[beam.columns[s.columns[name][-2:]]] ** 2).sum(axis=0)
    return energy


def critical_factors(frame, number, planes="both", reverse=False):
    cuts, sign, answer = _first_cuts(frame), -1 if reverse else 1, None
    slack, graded = _slack_ties(frame, cuts, sign), False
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
                if tails.max(initial=0) > TAIL:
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
