"""A frame that buckles with its ties slack, until one tightens."""

import pytest

import buckle


def mast(ties="LR"):
    """A bar of length 1 on a spring of 1, so P = 1; and level ties of stiffness 9, each too long by 0.01."""
    return {
        "nodes": {"F": [0, 0], "T": [0, 1], "L": [-1, 1], "R": [1, 1]},
        "members": {"post": {"from": "F", "to": "T", "type": "bar"}}
        | {end: {"from": end, "to": "T", "tension_only": True, "EA": 9, "alpha": 0.01} for end in ties},
        "supports": dict.fromkeys("FLR", "pinned"),
        "springs": {"T": {"kx": 1}},
        "loads": [
            {"node": "T", "fy": -1, "fx": 1e-3},
            *({"member": end, "temperature": 1, "constant": True} for end in ties),
        ],
    }


def test_the_taut_factor_stands_beside_the_slack_one(run):
    result = run("solve", mast(), "--json").result
    # The tie, taken as a bar, has a small compression, which does no work along its own line.
    assert (result["critical_factor"], result["taut_factor"]) == pytest.approx((1, 10))
    assert "With those taut it buckles at 10" in run("solve", mast()).text


def test_the_frame_stands_on_the_tie_that_it_tightens():
    result = buckle.second_order(buckle.from_dict(mast()), factor=4)
    # u + 9 (u − 0.01) = 0.004 + 4 u
    sway = 0.094 / 6
    assert (result.nodes["T"][0], result.members["L"].axial_force) == pytest.approx((sway, 9 * (sway - 0.01)))
    assert (result.members["R"].axial_force, result.first_order.members["L"].axial_force) == (0, 0)
    assert [warning.code for warning in result.warnings] == ["ties-tighten"]
    with pytest.raises(buckle.AnalysisError, match="critical factor is 10"):
        buckle.second_order(buckle.from_dict(mast()), factor=11)


def test_a_tie_on_one_side_saves_nothing():
    frame = buckle.from_dict(mast("L"))
    assert buckle.solve(frame).taut_factor == pytest.approx(1)
    with pytest.raises(buckle.AnalysisError, match="critical factor is 1,"):
        buckle.second_order(frame, factor=4)
