"""Prestress, and frames that only their tension holds."""

from math import hypot, pi

import pytest

import buckle
from tests.frames import ROOT, codes, member, portal, read, solve


def cable(prestress=24, load=1, space=False):
    rod = {"tension_only": True, "EA": 1e4}
    return {
        "nodes": {name: [5 * i, 0, 0][: 2 + space] for i, name in enumerate("AMB")},
        "members": {name: {"from": name[0], "to": name[1], **rod} for name in ("AM", "MB")},
        "supports": {"A": "pinned", "B": "pinned"},
        "loads": [
            *({"member": name, "prestress": prestress, "constant": True} for name in ("AM", "MB")),
            {"node": "M", "fy": -load},
        ],
    }


def rods(side=30, ends="pinned", crossing=True):
    frame = portal("pinned", load=800)
    frame["members"] = {name: member(*name, EI=3000, EA=1e6, ends=ends) for name in frame["members"]}
    names = ("AX", "XC", "DX", "XB") if crossing else ("AC", "DB")
    frame["members"] |= {name: {"from": name[0], "to": name[1], "tension_only": True, "EA": 2e4} for name in names}
    frame["nodes"] |= {"X": [0.5, 0.5]} if crossing else {}
    frame["loads"].append({"node": "B", "fx": side})
    return frame


@pytest.mark.parametrize("space", [False, True])
def test_a_taut_cable_sags_by_PL_over_4T(space):
    result = buckle.second_order(read(cable(space=space)))
    assert (result.nodes["M"][1], *result.reactions["A"][:2]) == pytest.approx((-10 / 96, -24, 0.5))
    assert {"held-by-tension", "cable-stretches"} <= set(codes(result))
    assert buckle.validate(read(cable(space=space))).valid


@pytest.mark.parametrize("prestress", [24, 0.01])
def test_a_path_stretches_the_cable(prestress):
    end = buckle.path(read(cable(prestress)), until="M:uy=-0.3").end
    tension = prestress + 1e4 * (hypot(5, 0.3) / 5 - 1)
    assert (end.members["AM"].axial_force, end.factor) == pytest.approx(
        (tension, 0.6 * tension / hypot(5, 0.3)), rel=1e-5
    )


def test_a_cable_that_sags_far_is_left_to_path(run):
    assert (run("second-order", cable(0.5)).status, run("solve", cable(2), "--min-factor", 1).status) == (3, 1)


def test_a_cable_with_no_tension_is_a_mechanism(run):
    assert [run(command, cable(0)).status for command in ("solve", "second-order", "validate")] == [3, 3, 3]


def test_a_pendulum_hangs_and_does_not_stand():
    def pendulum(fy, fx):
        frame = {"nodes": {"A": [0, 0], "B": [0, -2]}, "members": {"AB": member("A", "B", type="bar", EA=1e6)}}
        return read(frame | {"supports": {"A": "pinned"}, "loads": [{"node": "B", "fy": fy, "fx": fx}]})

    assert buckle.second_order(pendulum(-10, 0.1)).nodes["B"][0] == pytest.approx(0.02)
    for loads in ((10, 0.1), (-0.1, 10)):
        with pytest.raises(buckle.AnalysisError, match="mechanism"):
            buckle.solve(pendulum(*loads))


def test_tension_that_just_offsets_a_compression_holds_nothing():
    frame = portal("pinned", ends="pinned") | {"loads": [{"node": "B", "fy": 1}, {"node": "C", "fy": -1}]}
    with pytest.raises(buckle.AnalysisError, match="mechanism"):
        solve(frame)


@pytest.mark.parametrize("constant", [False, True])
def test_rods_that_cross_at_a_node_act_as_whole_ones(constant):
    cut, whole = rods(), rods(crossing=False)
    for frame in (cut, whole):
        frame["loads"][0]["constant"] = constant
    assert solve(cut).critical_factor == pytest.approx(solve(whole).critical_factor, rel=3e-3)
    forces = [buckle.second_order(read(frame)) for frame in (cut, whole)]
    assert forces[0].members["AX"].axial_force == pytest.approx(forces[1].members["AC"].axial_force, rel=1e-8)
    assert forces[0].slack_ties == ("DX", "XB")


def test_a_node_between_slack_rods_is_no_mechanism():
    cut, whole = (solve(rods(0, "rigid", crossing)) for crossing in (True, False))
    assert (cut.critical_factor, len(cut.slack_ties)) == (pytest.approx(whole.critical_factor, rel=1e-9), 4)


def test_prestress_is_the_tension_between_held_nodes():
    frame = {"nodes": {"A": [0, 0], "B": [2, 0]}, "supports": {"A": "pinned", "B": "pinned"}}
    frame["members"] = {"AB": member("A", "B", EA=1e3, ends_axial=[200, "rigid"])}
    assert buckle.second_order(read(frame | {"loads": [{"member": "AB", "prestress": 7}]})).reactions["B"][
        0
    ] == pytest.approx(7)
    assert solve(frame | {"loads": [{"member": "AB", "prestress": -1}]}).critical_factor == pytest.approx(pi**2 / 4)


def test_a_mast_stands_on_the_guys_that_tighten():
    """Both leeward guys go slack, and it falls sideways until one of them catches it."""
    mast = buckle.load(ROOT / "examples" / "guyed-mast.yaml")
    slackens = buckle.solve(mast).critical_factor
    result = buckle.second_order(mast, factor=1.1 * slackens)
    assert (len(result.slack_ties), "ties-tighten" in codes(result)) == (1, True)
    assert min(guy.axial_force for name, guy in result.members.items() if name != "mast") == 0
