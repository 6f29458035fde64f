"""Small frames as plain data, which many tests start from."""

import json
from pathlib import Path

import buckle

ROOT = Path(__file__).parent.parent
EXAMPLES = sorted(ROOT.glob("examples/*.yaml"))
TEMPLATES = sorted(ROOT.glob("buckle/templates/*.yaml"))


def member(start, end, **properties):
    return {"from": start, "to": end, **({} if properties.get("type") == "bar" else {"EI": 1}), **properties}


def column(base="pinned", top=("ux",), load=1, **properties):
    """Of unit length and EI."""
    return {
        "nodes": {"A": [0, 0], "B": [0, 1]},
        "members": {"AB": member("A", "B", **properties)},
        "supports": {"A": base, "B": list(top)},
        "loads": [{"node": "B", "fy": -load}],
    }


def portal(base="fixed", load=1, **beam):
    """A unit square, with a load on each column."""
    return {
        "nodes": {"A": [0, 0], "B": [0, 1], "C": [1, 1], "D": [1, 0]},
        "members": {"AB": member("A", "B"), "BC": member("B", "C", **beam), "DC": member("D", "C")},
        "supports": {"A": base, "D": base},
        "loads": [{"node": "B", "fy": -load}, {"node": "C", "fy": -load}],
    }


#: An IPE 300 in kN and m.
IPE = {"EI": 17547.6, "EI_lateral": 1267.98, "GJ": 16.2972, "ECw": 26.439, "EA": 1.13e6}


def span(loads, supports=None, length=6, **properties):
    """A level beam on forks, which is looked at out of its plane."""
    return {
        "nodes": {"A": [0, 0], "B": [length, 0]},
        "members": {"AB": {"from": "A", "to": "B", **IPE, **properties}},
        "supports": supports or {"A": "pinned", "B": "roller"},
        "restraints": [],
        "loads": loads,
    }


def grid(storeys, bays, EA=True):
    """The benchmark frame."""
    floors, lines = range(1, storeys + 1), range(bays + 1)
    members = {
        f"c{s}_{b}": {"from": f"n{s - 1}_{b}", "to": f"n{s}_{b}", "section": "column"} for s in floors for b in lines
    }
    members |= {
        f"b{s}_{b}": {"from": f"n{s}_{b}", "to": f"n{s}_{b + 1}", "section": "beam"} for s in floors for b in lines[:-1]
    }
    return {
        "sections": {
            "column": {"EI": 5e4, "EA": 3e6 if EA else "rigid"},
            "beam": {"EI": 8e4, "EA": 2e6 if EA else "rigid"},
        },
        "nodes": {f"n{s}_{b}": [6 * b, 3.5 * s] for s in range(storeys + 1) for b in lines},
        "members": members,
        "supports": {f"n0_{b}": "fixed" for b in lines},
        "loads": [{"node": f"n{s}_{b}", "fy": -100} for s in floors for b in lines],
    }


def read(frame):
    return buckle.loads(json.dumps(frame))


def solve(frame, **options):
    return buckle.solve(read(frame), **options)


def factors(frame, **options):
    return [mode.factor for mode in solve(frame, **options).modes]


def codes(result):
    return [notice.code for notice in result.warnings]
