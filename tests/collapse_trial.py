"""Hinges against fibres on seeded steel frames: python -m tests.collapse_trial COUNT [FIRST]"""

import random
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import cache

import numpy as np

import buckle

FY = 355e3
BEAMS = [f"IPE {h}" for h in (160, 200, 240, 270, 300, 330, 360, 400, 450, 500, 550, 600)]
COLUMNS = [f"HE {h} B" for h in (120, 140, 160, 180, 200, 220, 240, 260, 280, 300, 340, 400, 500, 600, 800)]


@cache
def strengths(name):
    """A fy and Mp, in kN and m."""
    section = buckle.section(name).to_dict()
    return section["A"] * 1e-6 * FY, section["Wpl"] * 1e-9 * FY


def lightest(names, force, moment):
    return next((n for n in names if force / strengths(n)[0] + moment / strengths(n)[1] < 0.8), names[-1])


def steel_frame(seed, most_storeys=10, most_bays=5):
    """Sized by rough forces at a factor of 1. A third have pitched roofs, and a fifth have crossed ties in one bay."""
    rng = random.Random(seed)
    storeys, bays = (min(rng.randint(1, most), rng.randint(1, 2 * most)) for most in (most_storeys, most_bays))
    pitched, braced, fixed_load = rng.random() < 1 / 3, rng.random() < 0.2, rng.random() < 0.3
    storeys = 1 if pitched and rng.random() < 0.6 else storeys
    xs = np.cumsum([0] + [rng.uniform(5, 9) * (2 if pitched and storeys == 1 else 1) for _ in range(bays)]).tolist()
    ys = np.cumsum([0] + [rng.uniform(3, 5) for _ in range(storeys)]).tolist()
    floor, wind, base = rng.uniform(15, 45), rng.uniform(3, 25), rng.choice(["fixed", "fixed", "pinned"])
    nodes = {f"n{s}_{b}": [x, y] for s, y in enumerate(ys) for b, x in enumerate(xs)}
    members, loads = {}, []

    def add(name, start, end, section, **more):
        members[name] = {"from": start, "to": end, "section": section, "material": "S355", **more}

    for s in range(1, storeys + 1):
        height, above, q = ys[s] - ys[s - 1], storeys - s + 1, floor * (0.4 if s == storeys else 1)
        sway = wind * above * height / (bays + 1) * (0.1 if braced else 1 if s == 1 and base == "pinned" else 0.6)
        for b, x in enumerate(xs):
            width = (xs[min(b + 1, bays)] - xs[max(b - 1, 0)]) / 2
            moment = sway + q * width**2 / 6 * (b in (0, bays))
            section = lightest(COLUMNS, 1.3 * floor * width * (above - 0.6), moment)
            add(f"c{s}_{b}", f"n{s - 1}_{b}", f"n{s}_{b}", section, bow=rng.choice([-1, 1]) * height / 1000)
            if not b:
                continue
            span, ends = x - xs[b - 1], [f"n{s}_{b - 1}", f"n{s}_{b}"]
            if pitched and s == storeys:
                nodes[f"r{b}"] = [x - span / 2, ys[s] + span * rng.uniform(0.05, 0.2)]
                ends.insert(1, f"r{b}")
            for k in range(len(ends) - 1):
                add(f"b{s}_{b}_{k}", ends[k], ends[k + 1], lightest(BEAMS, 0, q * span**2 / 14 + sway / 2))
                loads.append({"member": f"b{s}_{b}_{k}", "qy": -q * rng.uniform(0.7, 1)})
                if fixed_load:
                    loads[-1]["qy"] /= 2
                    loads.append(loads[-1] | {"constant": True})
        for k in range(2 * braced):
            tie = {"material": "S355", "A": 3 * wind * above / FY, "tension_only": True}
            members[f"t{s}_{k}"] = {"from": f"n{s - 1}_{k}", "to": f"n{s}_{1 - k}", **tie}
        loads.append({"node": f"n{s}_0", "fx": wind})
    return {
        "units": {"force": "kN", "length": "m"},
        "nodes": nodes,
        "members": members,
        "supports": {f"n0_{b}": base for b in range(bays + 1)},
        "loads": loads,
        "imperfections": {"sway": 0.005},
    }


def compare(seed):
    """The two results as data, or the message of the first that has none."""
    frame = buckle.from_dict(steel_frame(seed))
    try:
        return seed, *(buckle.collapse(frame, method=method).to_dict() for method in ("hinges", "fibres"))
    except buckle.BuckleError as error:
        return seed, str(error), None


def main(count=200, first=0):
    groups, checks = {}, []
    with ProcessPoolExecutor() as pool:
        for seed, hinges, fibres in pool.map(compare, range(first, first + count)):
            if fibres is None:
                print(seed, "NO ANSWER:", hinges, flush=True)
                continue
            ratio, warned = (
                hinges["collapse_factor"] / fibres["collapse_factor"],
                {w["code"] for w in hinges["warnings"]},
            )
            groups.setdefault((fibres["cause"], "warned" if "axial-force" in warned else "not warned"), []).append(
                ratio
            )
            checks.append(fibres["accuracy"]["difference"])
            if not 0.97 < ratio < 1.05:
                factors = [round(hinges[key], 3) for key in ("collapse_factor", "plastic_factor")]
                print(seed, f"{ratio:.3f}", factors, hinges["cause"], fibres["cause"], *warned, flush=True)
    print("| fibres end by | hinges | frames | least | median | greatest |\n|---|---|---|---|---|---|")
    for names, ratios in sorted(groups.items()):
        print("", *names, len(ratios), *(f"{each:.3f}" for each in np.percentile(ratios, [0, 50, 100])), "", sep=" | ")
    print(
        f"The last two runs of fibres differ by {np.median(checks):.2%} in the median, and {max(checks):.2%} at most."
    )


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
