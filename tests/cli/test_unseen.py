"""Gates on what an analysis leaves out, but buckle can see: bars that buckle, and frames that snap through."""

from math import hypot, pi

import pytest

import buckle
from tests.frames import column, portal


def truss(rise=3, **properties):
    """Two members of EA 1000 from pins 8 apart, with a unit load where they meet."""
    return {
        "parameters": {"P": 1},
        "nodes": {"A": [0, 0], "B": [8, 0], "T": [4, rise]},
        "members": {name: {"from": name[0], "to": "T", "E": 1000, "A": 1, **properties} for name in ("AT", "BT")},
        "supports": {"A": "pinned", "B": "pinned"},
        "loads": [{"node": "T", "fy": "-P"}],
    }


BARS = truss(type="bar", I=0.01)
# Each bar is 5 long, and carries 5/6 of the load.
EULER = pi**2 * 10 / 25 * 1.2


def test_a_bar_with_an_I_buckles_on_the_first_screen(run):
    result = run("solve", BARS, "--json").result
    assert result["bar_factor"] == pytest.approx(EULER)
    assert result["critical_factor"] == run("solve", truss(type="bar"), "--json").json["critical_factor"] > 100
    assert f"buckles between its ends at a factor of {EULER:.6g}" in " ".join(run("solve", BARS).out[:300].split())


def test_constant_loads_count_for_a_bar():
    frame = BARS | {"loads": [*BARS["loads"], {"node": "T", "fy": -2, "constant": True}]}
    assert buckle.solve(buckle.from_dict(frame)).bar_factor == pytest.approx(EULER - 2)
    frame["loads"][1]["fy"] = -5
    assert buckle.solve(buckle.from_dict(frame)).bar_factor == 0


def test_in_space_a_bar_buckles_about_its_weak_axis():
    frame = truss(type="bar", I=0.01, I_lateral=0.0025)
    frame["supports"]["T"] = ["uz"]
    factors = [buckle.solve(buckle.from_dict(frame), planes=planes).bar_factor for planes in ("in", "both")]
    assert factors == pytest.approx([EULER, EULER / 4])


@pytest.mark.parametrize(
    "line",
    [
        ["solve", "--min-factor"],
        ["path", "--min-factor"],
        ["sweep", "--vary", "P=0.99:1:5", "--min-factor"],
        ["brace", "--at", "T:ux", "--target"],
    ],
    ids=lambda line: line[0],
)
def test_no_gate_passes_on_a_bar_that_buckles(run, line):
    assert run(*line, 0.9 * EULER, BARS).status == 0
    done = run(*line, 1.1 * EULER, BARS)
    assert (done.status, "buckles between its ends" in done.text) == (1, True)


def test_second_order_warns_of_it(run):
    for share, codes in ((0.9, []), (1.1, ["bar-buckles"])):
        assert [
            w["code"] for w in run("second-order", BARS, "--factor", share * EULER, "--json").result["warnings"]
        ] == codes


SHALLOW = truss(0.2, I=0.1, ends="pinned")
# Von Mises: 2 EA sin³ / 3√3, for a small rise.
SNAPS = 2000 * (0.2 / hypot(4, 0.2)) ** 3 / 27**0.5


@pytest.mark.parametrize("line", [["solve"], ["sweep", "--vary", "P=0.99:1:5"]], ids=lambda line: line[0])
def test_no_gate_passes_beyond_a_snap(run, line):
    done = run(*line, SHALLOW, "--min-factor", 0.9 * SNAPS)
    assert (done.status, "snap through" in done.text) == (0, True)
    done = run(*line, SHALLOW, "--min-factor", 1.05 * SNAPS, "--json")
    assert (done.status, done.json["critical_factor"] > 5 * SNAPS) == (1, True)


def test_sway_is_no_snap():
    """The compression that one column gains, the other loses."""
    frame = portal(EA=1e3)
    frame["loads"].append({"node": "B", "fx": 0.1})
    for sound in (frame, column()):
        assert buckle.solve(buckle.from_dict(sound), min_factor=5).warnings == ()
