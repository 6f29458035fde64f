"""Seeded random frames with parts that lift, slide, go slack or are prestressed."""

import copy
import itertools
import random

KINDS = ("ties", "lifting", "footing", "slides", "mixed", "mast", "cable", "pressure", "plastic")


def random_frame(seed, kind):
    """Seeds from 1000 give harsher frames."""
    rng = random.Random(f"{kind} {seed}")
    frame = {"nodes": {}, "members": {}, "supports": {}, "springs": {}, "couplings": [], "loads": []}
    {"mast": _mast, "cable": _cable, "pressure": _vault}.get(kind, _building)(frame, rng, kind)
    return harsher(frame, seed) if seed >= 1000 else frame


def _size(rng, middle, decades=1):
    return float(f"{middle * 10 ** rng.uniform(-decades / 2, decades / 2):.3g}")


def _between(rng, low, high):
    return round(rng.uniform(low, high), 2)


def _add(frame, rng, start, end, properties):
    start, end = rng.sample([start, end], 2)
    frame["members"][start + end] = {"from": start, "to": end} | properties
    return start + end


def _beam(frame, rng, start, end):
    return _add(frame, rng, start, end, {"EI": _size(rng, 3000), "EA": _size(rng, 1e6)})


def _bar(frame, rng, start, end, way="tension_only", prestress=0):
    name = _add(frame, rng, start, end, {"type": "bar", "EA": _size(rng, 2e4)} | ({way: True} if way else {}))
    if prestress:
        frame["loads"].append({"member": name, "prestress": prestress, "constant": True})


def _building(frame, rng, kind):
    """A portal, or two side by side or one on the other."""

    def has(feature, chance):
        return (kind == feature or (kind in ("mixed", "plastic") and rng.random() < 0.5)) and rng.random() < chance

    bays, storeys = rng.choice([(1, 1), (1, 1), (2, 1), (1, 2)])
    width, height, skew = _between(rng, 2.5, 6), _between(rng, 2.5, 4), rng.choice([0, 0.4])
    grid = [["ABC"[i] + str(j) for j in range(storeys + 1)] for i in range(bays + 1)]
    steady, side = rng.random() < 0.6, rng.choice([-1, 1]) * (8 if kind in ("lifting", "footing") else 4)
    for i, line in enumerate(grid):
        for j, name in enumerate(line):
            frame["nodes"][name] = [round(x + _between(rng, -skew, skew), 2) for x in (i * width, j * height)]
            if j:
                _beam(frame, rng, line[j - 1], name)
                frame["loads"].append({"node": name, "fy": -_size(rng, 20), "constant": steady})
                frame["loads"].append({"node": name, "fx": side * _between(rng, -0.3, 1), "fy": -_size(rng, 10)})
        frame["supports"][line[0]] = rng.choice(["pinned", "fixed"])
        if has("lifting", 0.5):
            fix = rng.choice([["ux", "uy"], ["ux", "uy", "rz"], ["uy"] if i else ["ux", "uy"]])
            frame["supports"][line[0]] = {"fix": fix, "compression_only": True}
            if rng.random() < 0.3:
                frame["loads"].append({"node": line[0], "uy": -_size(rng, 0.005), "constant": rng.random() < 0.7})
        elif has("lifting", 0.6):
            frame["supports"][line[0]] = ["ux"]
            frame["springs"][line[0]] = {"ky": _size(rng, 5000), "kr": _size(rng, 1000), "compression_only": True}
    for left, right in itertools.pairwise(grid):
        for j in range(1, storeys + 1):
            if has("slides", 0.2):
                frame["couplings"].append({"nodes": [left[j], right[j]], "share": rng.choice([["ux"], ["ux", "rz"]])})
                frame["supports"][left[0]] = frame["supports"][right[0]] = "fixed"
                frame["loads"] = [load for load in frame["loads"] if "uy" not in load]
            else:
                name = _beam(frame, rng, left[j], right[j])
                if kind != "plastic" and rng.random() < 0.4:
                    sign = -1 if name.startswith(left[j]) else 1
                    frame["loads"].append({"member": name, "qn": sign * _size(rng, 3), "constant": steady})
            if has("ties", 0.9):
                way = rng.choice(["tension_only", "tension_only", "compression_only"])
                for ends in rng.sample([(left[j - 1], right[j]), (right[j - 1], left[j])], rng.choice([1, 2, 2])):
                    _bar(frame, rng, *ends, way, rng.choice([0, 0, _between(rng, -10, 20)]))
        if kind != "plastic" and has("footing", 1):
            _footing(frame, rng, left[0], right[0])
    for name, member in frame["members"].items():
        if kind == "plastic":
            # Bars never yield, so they are soft enough to let the frame collapse.
            member |= {"Mp": _size(rng, 40, 0.5)} if "EI" in member else {"EA": member["EA"] / 100}
        elif "EI" in member:
            _dress(frame, rng, name, has("slides", 0.6))


def _footing(frame, rng, left, right):
    ground = {"foundation": [rng.choice([0, 1, 1]) * _size(rng, 2000), _size(rng, 2000)]}
    frame["members"][_beam(frame, rng, left, right)] |= ground | {"compression_only": rng.random() < 0.85}
    frame["supports"][left] = ["ux"]
    frame["supports"].pop(right, None)
    frame["loads"] = [load for load in frame["loads"] if not ("uy" in load and load["node"] in (left, right))]


def _dress(frame, rng, name, slides):
    member = frame["members"][name]
    if rng.random() < 0.15:
        member["ends"] = rng.sample(["rigid", rng.choice(["pinned", _size(rng, 3000)])], 2)
    if rng.random() < 0.15:
        member["rigid_zones"] = [rng.choice([0, _between(rng, 0.1, 0.4)]) for _ in range(2)]
    if rng.random() < 0.08:
        member["EI"] = "rigid"
    elif rng.random() < 0.12:
        member |= {"alpha": 1e-5, "depth": 0.3}
        heat = [_between(rng, -20, 30) for _ in range(2)]
        frame["loads"].append({"member": name, "temperature": heat, "constant": rng.random() < 0.5})
    for key, stiffness in (("ends_shear", 2e3), ("ends_axial", 1e5)):
        if slides and rng.random() < 0.6:
            other = "free" if rng.random() < 0.15 else "rigid"
            member[key] = rng.sample([_size(rng, stiffness), other], 2)


def _mast(frame, rng, _kind):
    frame["nodes"] = {"M0": [0, 0], "L": [-_between(rng, 3, 8), 0], "R": [_between(rng, 3, 8), _between(rng, -1, 1)]}
    frame["supports"] = dict.fromkeys(frame["nodes"], "pinned")
    for j in range(1, rng.randint(2, 3)):
        frame["nodes"][f"M{j}"] = [0, 4 * j]
        _beam(frame, rng, f"M{j - 1}", f"M{j}")
        for anchor in "LR":
            _bar(frame, rng, anchor, f"M{j}", prestress=_size(rng, 15))
        frame["loads"].append({"node": f"M{j}", "fx": _between(rng, -15, 15), "fy": -_size(rng, 40)})


def _cable(frame, rng, _kind):
    """A straight, taut line of ties from a wall to the top of a post, with loads across it."""
    count, slope, prestress = rng.randint(2, 4), rng.choice([0, -0.25]), _size(rng, 60, 0.5)
    frame["nodes"] = {f"N{i}": [2 * i, 2 * i * slope] for i in range(count + 1)} | {
        "F": [2 * count, 2 * count * slope - 3]
    }
    frame["supports"] = {"N0": "pinned", "F": "fixed"}
    frame["members"][_beam(frame, rng, "F", f"N{count}")]["EI"] *= 30
    frame["loads"].append({"node": f"N{count}", "fy": -_size(rng, 2000)})
    for i in range(count):
        _bar(frame, rng, f"N{i}", f"N{i + 1}", rng.choice(["tension_only", None]), prestress)
        if i:
            frame["loads"].append({"node": f"N{i}", "fy": -_size(rng, 0.3), "constant": rng.random() < 0.5})


def _vault(frame, rng, _kind):
    """A polygon between two supports under a fluid, perhaps with a tie."""
    spots = [(0, 0), (0.6, 2), (3, 3.2), (5.4, 2), (6, 0)]
    frame["nodes"] = {f"N{i}": [round(x + _between(rng, -0.2, 0.2), 2) for x in xy] for i, xy in enumerate(spots)}
    frame["supports"] = {name: rng.choice(["pinned", "fixed"]) for name in ("N0", "N4")}
    pressure, steady = _size(rng, 20) * rng.choice([1, 1, 1, -1]), rng.random() < 0.3
    for i in range(4):
        name = _beam(frame, rng, f"N{i}", f"N{i + 1}")
        q = -pressure if name.startswith(f"N{i}") else pressure
        frame["loads"].append({"member": name, "qn": q, "follower": True, "constant": steady})
        _dress(frame, rng, name, slides=False)
    frame["loads"].append({"node": "N2", "fx": _between(rng, -5, 5), "fy": -_size(rng, 30)})
    if rng.random() < 0.5:
        _bar(frame, rng, "N1", rng.choice(["N3", "N4"]))


def harsher(frame, seed):
    """With a constant side load that the others reverse, and some members that do not stretch."""
    frame, rng = copy.deepcopy(frame), random.Random(seed)
    for load in list(frame["loads"]):
        if "fx" in load:
            frame["loads"].append({"node": load["node"], "fx": -_between(rng, 0.5, 3) * load["fx"], "constant": True})
    strained = {load["member"] for load in frame["loads"] if load.keys() & {"prestress", "temperature"}}
    for name, member in frame["members"].items():
        if name not in strained and rng.random() < 0.5:
            del member["EA"]
    return frame


def mirrored(frame):
    """About x = 0. The top of a vertical member stays towards −x, so its two temperatures change places."""
    frame = copy.deepcopy(frame)
    frame["nodes"] = {name: [-x, y] for name, (x, y) in frame["nodes"].items()}
    for load in frame["loads"]:
        for key in load.keys() & {"fx", "qn"}:
            load[key] *= -1
        if "temperature" in load:
            member = frame["members"][load["member"]]
            if frame["nodes"][member["from"]][0] == frame["nodes"][member["to"]][0]:
                load["temperature"].reverse()
    return frame


def reversed_members(frame):
    frame = copy.deepcopy(frame)
    for member in frame["members"].values():
        member["from"], member["to"] = member["to"], member["from"]
        for key in member.keys() & {"ends", "ends_axial", "ends_shear", "rigid_zones", "foundation"}:
            member[key].reverse()
    for load in frame["loads"]:
        if "qn" in load:
            load["qn"] *= -1
    return frame
