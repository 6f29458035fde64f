"""Holds buckle against the dense solutions: `python -m tests.trial FRAMES` runs that many of each kind."""

import argparse
import json
from collections import Counter
from concurrent.futures import ProcessPoolExecutor

import numpy as np

import buckle
from buckle.solver.factor import Factor
from tests.oracle.dense import NoAnswerError, critical_factors
from tests.oracle.frames import KINDS, random_frame
from tests.oracle.space import comparison, rewritten
from tests.oracle.space import frames as space

MODES = 4
REFUSALS = {"mechanism": "mechanism", "constant-loads": "constant", "rigid-restraint": "restraint"}


def compare(kind, seed):
    """A word for how the two solutions relate, and the largest relative difference in a factor."""
    frame = random_frame(seed, kind)
    try:
        expected = critical_factors(frame, MODES)[0]
    except NoAnswerError as refusal:
        expected = str(refusal)
    try:
        result = buckle.solve(buckle.loads(json.dumps(frame)), modes=MODES)
    except buckle.BuckleError as error:
        code = error.errors[0].code
        return "both refuse" if isinstance(expected, str) and REFUSALS.get(
            code
        ) == expected else f"buckle refuses: {code}", 0
    if other := {"held-by-tension", "state-changes"}.intersection(notice.code for notice in result.warnings):
        return f"left to tests.oracle.contact: {min(other)}", 0
    found = np.array([mode.factor for mode in result.modes])
    if isinstance(expected, str) and expected == "too large":
        return "beyond the dense solution", 0
    if isinstance(expected, str):
        return f"DIFFER: the dense solution says {expected}", 0
    if any(notice.code == "shear-limit" for notice in result.warnings):
        expected = expected[: len(found)]
    if len(found) > len(expected) > 0 and found[len(expected)] > 1e9 * found[0]:
        # The dense solution cannot see so far above its first root.
        found = found[: len(expected)]
    if len(found) != len(expected):
        return "DIFFER in the number of modes", 0
    if not len(found):
        return "both find no mode", 0
    difference = np.abs(found / expected - 1)
    allowed = max(1e-8, 10.0 ** (1 - result.digits))
    if (difference <= 1e-8).all():
        return "agree to 1e-8", difference.max()
    if (difference <= allowed).all():
        return "agree to the digits that buckle states", difference.max()
    if (difference <= allowed + critical_factors(frame, MODES, recut=True)[1][: len(found)]).all():
        return "agree to the digits of the dense solution", difference.max()
    return "DIFFER", difference.max()


def outcome_in_space(kind, seed):
    return comparison.compare(*space.random_frame(seed, kind))


def as_if_large():
    Factor.costly = True


def outcome_rewritten(kind, seed):
    return rewritten.compare(*space.random_frame(seed, kind), seed)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("frames", type=int, help="how many of each kind")
    parser.add_argument("--space", action="store_true", help="frames in space, in place of plane ones")
    parser.add_argument("--rewritten", action="store_true", help="hold frames in space against themselves instead")
    parser.add_argument("--large", action="store_true", help="solve each frame in the way that a large one is solved")
    parser.add_argument("--kinds", nargs="+", help="only these")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--jobs", type=int, help="processes; one for each core unless given")
    given = parser.parse_args()
    outcome, known = (outcome_in_space, space.KINDS) if given.space else (compare, KINDS)
    if given.rewritten:
        outcome, known = outcome_rewritten, [kind for kind in space.KINDS if kind != "mixed"]
    kinds = given.kinds or known
    if set(kinds) - set(known):
        parser.error(f"the kinds of this trial are {', '.join(known)}")
    cases = [(kind, given.first + seed) for kind in kinds for seed in range(given.frames)]
    outcomes = []
    with ProcessPoolExecutor(given.jobs, initializer=as_if_large if given.large else None) as pool:
        found = pool.map(outcome, *zip(*cases, strict=True), chunksize=5)
        for (kind, seed), (word, difference) in zip(cases, found, strict=True):
            outcomes.append((kind, word, difference))
            if word.startswith(("DIFFER", "buckle")):
                print(kind, seed, word, f"{difference:.1e}", flush=True)
    for word, count in Counter(word for _, word, _ in outcomes).most_common():
        own = [(kind, difference) for kind, each, difference in outcomes if each == word]
        by_kind = ", ".join(f"{number} {kind}" for kind, number in Counter(kind for kind, _ in own).items())
        print(f"{count:6}  {word}  (largest difference {max(d for _, d in own):.0e}; {by_kind})")


if __name__ == "__main__":
    main()
