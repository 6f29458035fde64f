"""How buckle's second-order answer for a space frame relates to the dense solution's.

`python -m tests.oracle.space.second_order 100 [FIRST]` compares that many seeded frames.
"""

import random
import sys
from collections import Counter, defaultdict

import numpy as np

import buckle
from tests.oracle.dense import NoAnswerError
from tests.oracle.frames import length_of
from tests.oracle.space import measures
from tests.oracle.space.deflected import states
from tests.oracle.space.frames import KINDS, random_frame

CLOSE = 1e-5


def loaded_frame(seed):
    """A frame with no ties, and a factor of 30 to 70% of its critical one."""
    rng = random.Random(seed)
    frame, _ = random_frame(seed, KINDS[seed % 5])
    for member in frame["members"].values():
        member.pop("tension_only", None)
    share = rng.uniform(0.3, 0.7)
    if (chance := rng.random()) < 0.5:
        frame["imperfections"] = {"sway": [rng.uniform(-0.005, 0.005) for _ in range(2)]}
        for member in frame["members"].values():
            for key in ("bow", "bow_lateral") if member.get("type") != "bar" and member.get("EI") != "rigid" else ():
                member[key] = rng.uniform(-1, 1) * length_of(frame, member) / 300
    elif chance < 0.7:
        frame["imperfections"] = {"modes": {1: 0.005}}
    return frame, share * (buckle.solve(buckle.from_dict(frame), planes="both").critical_factor or 1)


def _rows(model, state, found):
    """The name of a quantity, its kind, buckle's value and the dense solution's."""
    for name, own in model.nodes.items():
        yield "translation", "length", found["nodes"][name][:3], state.motion[own[:3]]
        if not model.loose.size:
            yield "node rotation", "turn", found["nodes"][name][3:], state.motion[own[3:]]
    # Where two rigid things do the same work, no stiffness shares it out.
    decided = model.self_stress() is None
    for name, beam in model.beams.items():
        if not decided and beam.member.get("EI") == "rigid":
            continue
        for key, value in measures.member(model, state, name).items():
            if beam.member.get("type") != "bar" or key == "axial_force":
                kind = {"axial_force": "force", "max_bimoment": "bimoment"}.get(key, "moment")
                yield key, "turn" if "twist" in key or "rotation" in key else kind, found["members"][name][key], value
    if decided:
        wanted = measures.reactions(model, state.inner)
        for name, value in found["reactions"].items():
            yield "reaction force", "force", value[:3], wanted[name][:3]
            yield "reaction moment", "moment", value[3:], wanted[name][3:]
        for name, (force, moment) in measures.restraints(model, state.inner).items():
            own = [each for each in found["restraints"] if each["member"] == name]
            yield "restraint force", "force", sum(each["force"] for each in own), force
            yield "restraint moment", "moment", sum(each["moment"] for each in own), moment


def differences(model, state, found):
    """The largest in each quantity, against the frame's largest value of that kind."""
    rows, sizes, worst = list(_rows(model, state, found)), defaultdict(float), defaultdict(float)
    for _, kind, _, value in rows:
        sizes[kind] = max(sizes[kind], np.abs(value).max())
    span = max(beam.length for beam in model.beams.values())
    turn, moment = max(sizes["turn"], sizes["length"] / span, 1e-12), max(sizes["moment"], 1e-3 * sizes["force"] * span)
    sizes = {"length": turn * span, "turn": turn, "moment": moment, "force": max(sizes["force"], moment / span)} | {
        "bimoment": max(sizes["bimoment"], moment * span / 100)
    }
    for key, kind, one, other in rows:
        worst[key] = max(worst[key], np.abs(np.subtract(one, other)).max() / sizes[kind])
    return dict(worst)


def compare(frame, factor):
    """A word for how the two relate, and the differences by order and quantity."""
    word, worst = _compare(frame, factor, 1)
    if word == "DIFFER" and "modes" in frame.get("imperfections", {}):
        return min((word, worst), _compare(frame, factor, -1), key=lambda each: max(each[1].values(), default=1))
    return word, worst


def _compare(frame, factor, sense):
    try:
        expected = states(frame, factor, sense)
    except NoAnswerError as refusal:
        expected = str(refusal)
    try:
        found = buckle.second_order(buckle.from_dict(frame), factor=factor, planes="both").to_dict()
    except buckle.BuckleError as error:
        return "both refuse" if isinstance(expected, str) else f"DIFFER: buckle refuses: {error.errors[0].code}", {}
    if isinstance(expected, str):
        return f"beyond the dense solution: {expected}", {}
    if any(notice["code"] == "spin-held" for notice in found["warnings"]):
        return "buckle holds a spin, and says so", {}
    model, first, second = expected
    worst = {
        (order, key): value
        for order, state, own in ((1, first, found["first_order"]), (2, second, found))
        for key, value in differences(model, state, own).items()
    }
    return "agree" if max(worst.values()) < CLOSE else "DIFFER", worst


def main(count=100, first=0):
    words, largest = Counter(), defaultdict(float)
    for seed in range(first, first + count):
        try:
            word, worst = compare(*loaded_frame(seed))
        except buckle.AnalysisError:
            word, worst = "no critical factor", {}
        words[word] += 1
        if word != "agree":
            print(seed, word, {key: f"{value:.0e}" for key, value in worst.items() if value >= CLOSE}, flush=True)
            continue
        for (_, key), value in worst.items():
            largest[key] = max(largest[key], value)
    print(dict(words), *(f"{key}: {value:.0e}" for key, value in largest.items()), sep="\n")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
