"""Plane frames that lift, slide, go slack or are prestressed, against a reference that shares no code with buckle.

For many more frames: python -m tests.oracle.contact 300
"""

import math

import numpy as np
import pytest

import buckle
from tests.oracle.contact import comparison
from tests.oracle.contact.frames import random_frame
from tests.oracle.contact.solution import Reference
from tests.oracle.frames import length_of

SEEDS = {"ties": 9, "mixed": 4}
KINDS = {
    comparison.solve: ("ties", "lifting", "mixed", "mast", "pressure"),
    comparison.second_order: ("ties", "lifting", "footing", "slides", "mixed", "mast", "cable", "pressure"),
    comparison.path: ("footing", "slides", "pressure"),
    comparison.collapse: ("plastic",),
    comparison.invariance: ("lifting",),
}


@pytest.mark.parametrize(("check", "kind"), [(check, kind) for check, kinds in KINDS.items() for kind in kinds])
def test_buckle_agrees_with_the_reference(check, kind):
    assert check(random_frame(SEEDS.get(kind, 1), kind)) <= comparison.TOLERANCES[check]


def test_the_reference_has_the_contact_of_a_weightless_beam():
    """Weitsman, 1970: with β = 1 it bears over ±π/2, and sinks by P·coth(π/2) / 2k."""
    beam = {"EI": 1000, "foundation": 4000, "compression_only": True}
    frame = {
        "nodes": {"A": [-3, 0], "B": [0, 0], "C": [3, 0]},
        "members": {"a": {"from": "A", "to": "B"} | beam, "b": {"from": "C", "to": "B"} | beam},
        "supports": {"B": ["ux"]},
        "loads": [{"node": "B", "fy": -10}],
    }
    reference, sinking = Reference(frame), 10 / math.tanh(math.pi / 2) / 8000
    assert reference.results(reference.descend(1))[0]["B"][1] == pytest.approx(-sinking, rel=1e-4)
    result = buckle.second_order(buckle.from_dict(frame))
    assert result.nodes["B"][1] == pytest.approx(-sinking)
    assert np.ravel(result.lifted.members["b"]) == pytest.approx([0, 3 - math.pi / 2])


def nodal_loads_only(seed, kind):
    frame = random_frame(seed, kind)
    return frame | {"loads": [load for load in frame["loads"] if "qn" not in load]}


@pytest.mark.parametrize("kind", ["ties", "lifting", "mast"])
@pytest.mark.parametrize("seed", [2, 3])
def test_reactions_balance_the_loads_in_the_displaced_shape(kind, seed):
    frame = nodal_loads_only(seed, kind)
    model, top = buckle.from_dict(frame), "M1" if kind == "mast" else "A1"
    end = buckle.path(model, until=(top, "ux", buckle.second_order(model).nodes[top][0])).end
    forces = list(end.reactions.items())
    for load in (load for load in frame["loads"] if "node" in load):
        factor = 1 if load.get("constant") else end.factor
        forces.append((load["node"], [factor * load.get(key, 0) for key in ("fx", "fy", "mz")]))
    terms = []
    for name, (fx, fy, mz) in forces:
        x, y = np.add(frame["nodes"][name], end.nodes[name][:2])
        terms.append([fx, fy, mz + x * fy - y * fx])
    assert np.abs(np.sum(terms, axis=0)).max() < 1e-6 * np.abs(terms).max()


@pytest.mark.parametrize("kind", ["ties", "lifting", "mast"])
@pytest.mark.parametrize("seed", [1, 2, 3, 5, 6])
def test_what_acts_one_way_has_either_a_force_or_a_gap(kind, seed):
    frame = random_frame(seed, kind)
    result = buckle.second_order(buckle.from_dict(frame))

    def given(name, key):
        return sum(load.get(key, 0) for load in frame["loads"] if name in (load.get("node"), load.get("member")))

    for name, member in frame["members"].items():
        if member.get("type") == "bar":
            span = np.subtract(*(frame["nodes"][member[key]] for key in ("to", "from")))
            move = np.subtract(*(result.nodes[member[key]][:2] for key in ("to", "from")))
            force = member["EA"] * (move @ span) / length_of(frame, member) ** 2 + given(name, "prestress")
            force = max(force, 0) if member.get("tension_only") else min(force, 0)
            assert result.members[name].axial_force == pytest.approx(force, abs=1e-6)
            assert force == 0 or name not in result.slack_ties
    for name, hold in [*frame["supports"].items(), *frame["springs"].items()]:
        if isinstance(hold, dict):
            gap, push = result.nodes[name][1] - given(name, "uy"), result.reactions[name][1]
            assert (name in result.lifted.nodes) == (gap > 1e-12)
            if "ky" in hold:
                assert push == pytest.approx(max(-hold["ky"] * gap, 0), abs=1e-6)
            else:
                assert min(gap, push) == pytest.approx(0, abs=1e-9)
