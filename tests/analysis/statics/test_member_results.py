"""End rotations, the envelope over combinations, and the forces at the end of a path."""

from math import pi, sqrt, tan

import numpy as np
import pytest
from scipy.special import ellipk

import buckle
from tests.frames import column, member, portal


def test_the_two_sides_of_a_hinge_turn_apart(run):
    """Each half is a cantilever: q L³ / 6 EI."""
    frame = {
        "nodes": {"A": [0, 0], "H": [1, 0], "B": [2, 0]},
        "members": {"a": member("A", "H", ends=["rigid", "pinned"]), "b": member("H", "B", ends=["pinned", "rigid"])},
        "supports": {"A": "fixed", "B": "fixed"},
        "loads": [{"member": name, "qy": -0.06} for name in "ab"],
    }
    members = run("second-order", frame, "--json").result["members"]
    assert [*members["a"]["rotations"], *members["b"]["rotations"]] == pytest.approx([0, -0.01, 0.01, 0])
    assert (members["a"]["max_shear"], members["a"]["max_tension"]) == pytest.approx((0.06, 0))
    assert "a H -0.01" in run("second-order", frame).text


def test_compression_adds_to_the_end_rotation():
    """Timoshenko and Gere: q L³ / 24 EI times 3 (tan u − u) / u³."""
    frame = column(load=4)
    frame["loads"].append({"member": "AB", "qn": 0.024})
    result = buckle.second_order(buckle.from_dict(frame))
    assert result.members["AB"].rotations == pytest.approx(np.array([1, -1]) * 0.003 * (tan(1) - 1))
    assert result.first_order.members["AB"].rotations == pytest.approx([0.001, -0.001])


def test_the_envelope_names_each_combination_and_what_it_lacks(run):
    frame = column("fixed", ()) | {
        "loads": [{"node": "B", "fy": -1, "case": "down"}, {"node": "B", "fx": 0.01, "case": "side"}],
        "combinations": {"push": {"down": 2}, "pull": {"down": -3}, "wind": {"side": 2}, "crush": {"down": 9}},
    }
    done = run("second-order", frame, "--json")
    (envelope,) = done.json["envelopes"]
    found = {
        key: (pytest.approx(each["value"]), each["combination"]) for key, each in envelope["members"]["AB"].items()
    }
    assert found == {
        "max_compression": (2, "push"),
        "max_tension": (3, "pull"),
        "max_shear": (0.02, "wind"),
        "max_moment": (0.02, "wind"),
    }
    assert (done.status, envelope["missing"]) == (3, ["crush"])
    assert all(words in run("second-order", frame).text for words in ("2 (push)", "It lacks 'crush'"))
    assert "envelopes" not in run("second-order", frame, "--combination", "push", "--json").json


def test_the_forces_in_the_elastica():
    """With its ends at 90 degrees it carries (2K)² EI/L², and bulges by √2 L / 2K."""
    end = buckle.path(buckle.from_dict(column()), until=("A", "rz", pi / 2)).end
    load, own = (2 * ellipk(0.5)) ** 2, end.members["AB"]
    assert end.reactions["A"] == pytest.approx((0, load, 0), rel=1e-4, abs=1e-8)
    assert (own.axial_force, own.max_moment) == pytest.approx((-load, sqrt(2 * load)), rel=1e-4)
    assert own.moments == pytest.approx((0, 0), abs=1e-8)


def test_a_short_path_ends_at_the_second_order_forces():
    frame = portal(EA=1e4) | {"springs": {"C": {"kx": 3}}}
    frame["supports"]["D"] = {"fix": ["uy", "rz"], "angle": 20}
    frame["loads"] += [{"node": "B", "fx": 0.3}, {"member": "BC", "qy": [-1, -2]}, {"member": "AB", "qy": -1}]
    frame = buckle.from_dict(frame)
    end = buckle.path(frame, until=("B", "ux", buckle.second_order(frame, factor=1e-3).nodes["B"][0]), elements=32).end
    expected = buckle.second_order(frame, factor=end.factor)
    close = {"rel": 2e-3, "abs": 1e-4 * end.factor}
    for name, forces in expected.reactions.items():
        assert end.reactions[name] == pytest.approx(forces, **close)
    for name, own in expected.members.items():
        found = end.members[name]
        assert (found.axial_force, *found.moments, found.max_moment) == pytest.approx(
            (own.axial_force, *own.moments, own.max_moment), **close
        )
