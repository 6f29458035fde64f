import random
from math import pi, tan

import pytest
from scipy.optimize import brentq

from tests.frames import column, member
from tests.oracle.plastic import plastic_factor


def beam(far_end):
    return {
        "nodes": {"A": [0, 0], "B": [1, 0]},
        "members": {"AB": member("A", "B", EI=1000, Mp=1)},
        "supports": {"A": "fixed", "B": far_end},
        "loads": [{"member": "AB", "qy": -1}],
    }


def random_portals(seed):
    rng = random.Random(seed)
    bays, storeys = rng.choice([(1, 1), (1, 1), (2, 1), (1, 2)])
    frame = {"nodes": {}, "members": {}, "supports": {}, "loads": []}
    for s in range(storeys + 1):
        for b in range(bays + 1):
            name = f"n{s}{b}"
            frame["nodes"][name] = [6 * b, 4 * s + rng.uniform(0, 1)]
            if not s:
                frame["supports"][name] = rng.choice(["fixed", "fixed", "pinned"])
                continue
            for kind, start in [("c", f"n{s - 1}{b}")] + [("b", f"n{s}{b - 1}")] * (b > 0):
                frame["members"][kind + name] = member(
                    start, name, EI=rng.uniform(1e4, 1e5), EA=1e7, Mp=rng.choice([100, 100, 60, 170])
                )
                if kind == "b" or rng.random() < 0.3:
                    frame["loads"].append({"member": kind + name, "qn": -rng.uniform(1, 10)})
            frame["loads"].append({"node": name, "fx": rng.uniform(0, 10), "fy": -rng.uniform(0, 100)})
    return frame


def test_a_propped_cantilever_hinges_inside_its_span(run):
    result = run("collapse", beam("roller"), "--json").result
    assert [(h["at"], h["factor"]) for h in result["hinges"]] == [
        pytest.approx(p, rel=1e-6) for p in [(0, 8), (2 - 2**0.5, 6 + 32**0.5)]
    ]
    assert (result["cause"], result["critical_factor"]) == ("mechanism", None)


def test_constant_loads_go_on_first(run):
    frame = beam(["uy", "rz"])
    frame["loads"].append({"member": "AB", "qy": -13, "constant": True})
    assert [h["factor"] for h in run("collapse", frame, "--json").result["hinges"]] == pytest.approx(
        [0, 0, 3], rel=1e-6
    )
    frame["loads"][1]["qy"] = -17
    assert "constant loads alone" in run("collapse", frame).err


def test_a_post_under_side_load(run):
    frame = column("fixed", (), Mp=0.2)
    frame["loads"][0]["fx"] = 0.1
    result = run("collapse", frame, "--json").result
    assert result["collapse_factor"] == pytest.approx(brentq(lambda f: f**0.5 * tan(f**0.5) - 2, 1, 2), rel=1e-7)
    assert result["rankine_factor"] == pytest.approx(1 / (1 / 2 + 4 / pi**2))
    assert run("collapse", frame, "--min-factor", 1.2).status == 1


def test_a_hinge_can_cost_the_frame_its_stability(run):
    frame = column("fixed", Mp=0.1)
    frame["loads"].append({"member": "AB", "qx": 0.035})
    result = run("collapse", frame, "--json").result
    (hinge,) = result["hinges"]
    assert (result["cause"], hinge["critical_factor"]) == ("instability", pytest.approx(pi**2))
    assert result["collapse_factor"] == hinge["factor"] > pi**2


def test_a_perfect_column_just_buckles(run):
    result = run("collapse", column(Mp=1), "--json").result
    assert (result["hinges"], result["plastic_factor"]) == ([], None)
    assert result["collapse_factor"] == pytest.approx(pi**2, rel=1e-7)


def test_a_hinge_that_unloads_is_locked(run):
    # The constant load hinges both ends; the variable one then lifts the beam, and collapses it upwards.
    frame = beam(["uy", "rz"])
    frame["loads"] = [{"member": "AB", "qy": -14, "constant": True}, {"member": "AB", "qy": 1}]
    result = run("collapse", frame, "--json").result
    assert [h["unloaded"] for h in result["hinges"]] == [0, 0, None, None, None]
    assert [h["factor"] for h in result["hinges"]][2:] == pytest.approx([24, 24, 30], rel=1e-6)


@pytest.mark.parametrize("seed", range(12))
def test_the_plastic_factor_meets_the_static_theorem(run, seed):
    frame = random_portals(seed)
    result = run("collapse", frame, "--json").result
    assert result["plastic_factor"] == pytest.approx(plastic_factor(frame), rel=1e-5)
    assert result["hinges"][0]["factor"] <= result["collapse_factor"] < 1.01 * result["plastic_factor"]


def test_a_couple_inside_a_member_hinges_on_both_its_sides(run):
    frame = beam("roller") | {"loads": [{"member": "AB", "at": 1 / 3, "mz": 0.2}]}
    assert run("collapse", frame, "--json").result["collapse_factor"] == pytest.approx(10)


def test_settlement_does_not_change_the_collapse_of_two_equal_spans(run):
    frame = {
        "nodes": {"A": [0, 0], "B": [6, 0], "C": [12, 0]},
        "members": {name: member(*name, EI=1000, Mp=30) for name in ("AB", "BC")},
        "supports": {"A": "pinned", "B": "roller", "C": "roller"},
        "loads": [{"node": "B", "uy": -0.2, "constant": True}, *({"member": name, "qy": -1} for name in ("AB", "BC"))],
    }
    assert run("collapse", frame, "--json").result["collapse_factor"] == pytest.approx(
        (6 + 32**0.5) * 30 / 36, rel=1e-5
    )


def test_no_plastic_moment_is_an_error(run):
    assert run("collapse", column()).status == 2


def test_axial_force_lowers_the_plastic_moment_of_a_rectangle(run):
    """M / Mp + (N / A fy)² = 1, with Mp = 1 and A fy = 4."""
    block = {"shape": {"type": "rectangle", "b": 1, "h": 1}, "E": 1e9, "fy": 4}
    frame = column("fixed", ()) | {"members": {"AB": {"from": "A", "to": "B", **block}}}
    frame["loads"] = [{"node": "B", "fy": -4, "fx": 1}]
    result = run("collapse", frame, "--json").result
    golden = (5**0.5 - 1) / 2
    assert (result["collapse_factor"], result["plastic_factor"]) == pytest.approx((golden, golden), rel=3e-4)
    assert result["hinges"][0]["axial_force"] == pytest.approx(-4 * golden, rel=3e-4)
    assert "axial-force" in [warning["code"] for warning in result["warnings"]]


def test_a_member_with_only_its_plastic_moment_says_so(run):
    frame = column("fixed", (), Mp=0.2)
    frame["loads"][0]["fx"] = 0.1
    assert "no-interaction" in [warning["code"] for warning in run("collapse", frame, "--json").result["warnings"]]


def test_a_hinge_travels_to_where_the_mechanism_needs_it(run):
    """A soft spring lets the span hinge first, at the middle. It ends where a propped cantilever's lies."""
    frame = beam("roller") | {"supports": {"A": "pinned", "B": "roller"}}
    frame["nodes"]["C"] = [-30, 0]
    frame["members"]["CA"] = member("C", "A", EI=1000, Mp=1)
    frame["supports"]["C"] = "roller"
    result = run("collapse", frame, "--json").result
    first = result["hinges"][0]
    assert (first["at"], first["final_at"]) == (pytest.approx(0.5, abs=0.01), pytest.approx(2 - 2**0.5))
    assert result["collapse_factor"] == pytest.approx(6 + 32**0.5, rel=1e-6)
