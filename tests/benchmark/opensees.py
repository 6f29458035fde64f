"""Prints a frame's peak by OpenSeesPy's fibres: opensees.py FILE NODE ELEMENTS STEP.

It takes I-sections without fillets, with the European residual stress; a sway, bows, and loads fx, fy and qy. It pushes
NODE sideways in steps of that size, and stops once the load has fallen by 1%.
"""

import sys
from itertools import count, pairwise
from math import hypot, pi, sin
from pathlib import Path

import openseespy.opensees as ops
import yaml

frame = yaml.safe_load(Path(sys.argv[1]).read_text())
watched, parts, step = sys.argv[2], int(sys.argv[3]), float(sys.argv[4])
ops.model("basic", "-ndm", 2, "-ndf", 3)
tags, sway = count(1), frame["imperfections"]["sway"]


def node(x, y):
    ops.node(tag := next(tags), x + sway * y, y)
    return tag


def section(given):
    b, h, tw, tf = (given["shape"][key] for key in ("b", "h", "tw", "tf"))
    size = given["fy"] * (0.5 if h <= 1.2 * b else 0.3)
    flanges = [
        (s * (h - tf + i * tf / 3**0.5) / 2, b * tf / 10, 0.8 - 0.4 * k)
        for s in (1, -1)
        for i in (1, -1)
        for k in range(5)
    ]
    web = [(x * (h / 2 - tf), tw * (h - 2 * tf) / 12, 2 * abs(x) - 1) for x in ((k - 5.5) / 6 for k in range(12))]
    ops.section("Fiber", tag := next(tags))
    for y, area, residual in flanges + web:
        ops.uniaxialMaterial("Steel01", steel := next(tags), given["fy"], given["E"], 1e-5)
        ops.uniaxialMaterial("InitStrainMaterial", fibre := next(tags), steel, residual * size / given["E"])
        ops.fiber(y, 0, area, fibre)
    ops.beamIntegration("Lobatto", tag, tag, 5)
    return tag


nodes = {name: node(*place) for name, place in frame["nodes"].items()}
sections = {name: section(given) for name, given in frame["sections"].items()}
for name, kind in frame["supports"].items():
    ops.fix(nodes[name], 1, 1, int(kind == "fixed"))
ops.geomTransf("Corotational", 1)
elements, directions = {}, {}
for name, member in frame["members"].items():
    (x, y), (x2, y2) = (frame["nodes"][member[end]] for end in ("from", "to"))
    dx, dy = x2 - x, y2 - y
    cos, sine = directions[name] = dx / hypot(dx, dy), dy / hypot(dx, dy)
    bows = [(i / parts, member.get("bow", 0) * sin(pi * i / parts)) for i in range(1, parts)]
    inner = [node(x + t * dx - bow * sine, y + t * dy + bow * cos) for t, bow in bows]
    for ends in pairwise([nodes[member["from"]], *inner, nodes[member["to"]]]):
        ops.element("forceBeamColumn", tag := next(tags), *ends, 1, sections[member["section"]], "-iter", 30, 1e-10)
        elements.setdefault(name, []).append(tag)
ops.timeSeries("Linear", 1)
ops.pattern("Plain", 1, 1)
for load in frame["loads"]:
    if "node" in load:
        ops.load(nodes[load["node"]], load.get("fx", 0), load.get("fy", 0), 0)
    else:
        cos, sine = directions[load["member"]]
        ops.eleLoad("-ele", *elements[load["member"]], "-type", "-beamUniform", load["qy"] * cos, load["qy"] * sine)
ops.system("BandGeneral")
ops.numberer("RCM")
ops.constraints("Plain")
ops.test("NormDispIncr", 1e-6, 30)
ops.algorithm("Newton")
ops.integrator("DisplacementControl", nodes[watched], 1, step)
ops.analysis("Static")
peak, size = 0.0, step
for _ in range(2000):
    ops.integrator("DisplacementControl", nodes[watched], 1, size)
    failed = ops.analyze(1)
    size = size / 4 if failed else min(2 * size, step, key=abs)
    peak = peak if failed else max(peak, ops.getTime())
    if abs(size) < 1e-4 * abs(step) or (not failed and ops.getTime() < 0.99 * peak):
        break
print(peak)
