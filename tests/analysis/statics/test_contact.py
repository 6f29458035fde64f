"""What goes slack or lifts, against statics."""

import pytest

import buckle
from tests.frames import ROOT, codes, column, member, read, solve

LIFTS = {"fix": ["uy"], "compression_only": True}


def seesaw(*loads, hold=None, A=LIFTS):
    """Two spans of 1. A load on the overhang beyond C, or on BC, lifts A."""
    return {
        "nodes": {"A": [0, 0], "B": [1, 0], "C": [2, 0]},
        "members": {"AB": member("A", "B"), "BC": member("B", "C")},
        "supports": {"B": "pinned", "C": "roller"} | ({"A": A} if A else {}),
        "loads": list(loads),
    } | (hold or {})


def footing(at, EI="rigid", reverse=False, **more):
    ends = ("B", "A") if reverse else ("A", "B")
    return {
        "nodes": {"A": [0, 0], "B": [4, 0]},
        "members": {"f": member(*ends, EI=EI, foundation=2e4, compression_only=True, **more)},
        "supports": {"A": ["ux"]},
        "loads": [{"member": "f", "at": 4 - at if reverse else at, "fy": -300}],
    }


def block():
    """A rigid post of height 2 on a base of width 1, with a constant weight of 8. It tips under a side load of 2."""
    rigid = {"EI": "rigid"}
    return {
        "nodes": {"L": [0, 0], "M": [0.5, 0], "R": [1, 0], "T": [0.5, 2]},
        "members": {name: member(*name, **rigid) for name in ("LM", "MR", "MT")},
        "supports": {"L": LIFTS, "R": {"fix": "pinned", "compression_only": True}},
        "loads": [{"node": "T", "fy": -8, "constant": True}, {"node": "T", "fx": 1}],
    }


@pytest.mark.parametrize(
    "frame",
    [
        seesaw({"member": "BC", "qy": -8}),
        seesaw({"member": "BC", "qy": -8}, A=None, hold={"springs": {"A": {"ky": 50, "compression_only": True}}}),
    ],
    ids=["support", "spring"],
)
def test_an_end_that_would_be_pulled_down_lifts(run, frame):
    result = run("second-order", frame, "--json").result
    # BC is then a simple span, and AB turns with its end, by qL³/24EI.
    assert (result["nodes"]["A"][1], result["reactions"]["B"][1]) == pytest.approx((1 / 3, 4))
    assert (result["reactions"]["A"], result["lifted"]["nodes"]) == ([0, 0, 0], ["A"])
    end = run("path", frame, "--until", "A:uy=0.001", "--json").result["end"]
    assert (end["factor"], end["reactions"]["A"][1]) == (pytest.approx(0.003, rel=1e-3), 0)


def test_a_support_that_is_pressed_holds():
    result = buckle.second_order(read(seesaw({"member": "AB", "qy": -16})))
    assert (result.reactions["A"][1], result.lifted.nodes) == (pytest.approx(7), ())


def test_a_support_that_settles_away_leaves_its_beam():
    result = buckle.second_order(read(seesaw({"node": "A", "fy": -3, "uy": -5})))
    # P a² (a + L) / 3EI.
    assert (result.nodes["A"][1], result.reactions["A"][1]) == pytest.approx((-2, 0))


@pytest.mark.parametrize(("load", "force"), [(-1, -0.75), (1, 0)])
def test_a_prop_pushes_and_never_pulls(load, force):
    frame = {
        "nodes": {"A": [0, 0], "B": [1, 0], "G": [1, -1]},
        "members": {"AB": member("A", "B"), "prop": member("G", "B", type="bar", EA=9, compression_only=True)},
        "supports": {"A": "fixed", "G": "pinned"},
        "loads": [{"node": "B", "fy": load}],
    }
    result = buckle.second_order(read(frame), first_order=True)
    assert (result.members["prop"].axial_force, result.slack_ties) == (pytest.approx(force), ("prop",) * (not force))


@pytest.mark.parametrize("planes", ["in", "both"])
@pytest.mark.parametrize("reverse", [False, True])
def test_a_rigid_footing_bears_on_three_times_the_distance_to_its_edge(reverse, planes):
    frame = footing(0.5, reverse=reverse) | {"supports": {"A": ["ux", "uz", "rx", "ry"]}}
    result = buckle.second_order(read(frame), planes=planes)
    # The pressure is a triangle with a peak of 2P / 3a.
    assert (result.nodes["A"][1], result.members["f"].max_moment) == pytest.approx((-0.02, 400 / 9), rel=1e-6)
    assert result.lifted.members["f"] == [pytest.approx((0, 2.5) if reverse else (1.5, 4), abs=1e-5)]


def test_a_long_weightless_beam_bears_over_pi_over_beta():
    """Weitsman (1970): the contact ends at beta x = pi/2 on each side of the load."""
    ((start, first), (last, end)) = buckle.second_order(read(footing(2, EI=5e3 / 4**4))).lifted.members["f"]
    assert (start, 4 * (last - first), end) == pytest.approx((0, 3.14159265, 4), rel=1e-5)


@pytest.mark.parametrize(
    ("frame", "place"),
    [
        (footing(2) | {"loads": [{"member": "f", "qy": 1}]}, "foundation of member 'f'"),
        (footing(2) | {"loads": [{"node": "A", "fy": -1, "mz": 1}]}, "foundation of member 'f'"),
        (block() | {"loads": [{"node": "T", "fy": -1, "fx": 1}]}, "support at node 'L'"),
    ],
)
def test_a_frame_that_lifts_off_is_refused_by_its_place(run, frame, place):
    done = run("second-order", frame)
    assert (done.status, f"lifts off the {place}" in done.text) == (3, True)


def test_overturning_is_the_critical_factor(run):
    result = solve(block())
    assert (result.critical_factor, result.modes, codes(result)) == (pytest.approx(2), (), ["state-changes"])
    assert [run("solve", block(), "--min-factor", least).status for least in (1.9, 2.1)] == [0, 1]
    assert buckle.path(read(block())).limit_factor == pytest.approx(2, rel=1e-5)


def test_a_frame_that_tips_before_its_loads_are_reached_has_a_factor():
    frame = block()
    frame["members"]["MT"] |= {"EI": 1e9, "Mp": 100}
    frame["loads"][1]["fx"] = 4
    result = buckle.collapse(read(frame))
    assert (result.collapse_factor, result.plastic_factor) == pytest.approx((0.5, 0.5), rel=1e-5)


def test_a_path_tips_a_footing_under_its_own_load():
    """A load at a height h, at a from the edge, bears on c = 3 (a − h θ). So P = k c² θ/2 peaks at θ = a/3h."""
    frame = footing(0.1)
    frame["nodes"] |= {"M": [0.1, 0], "T": [0.1, 2]}
    bed = frame["members"]["f"]
    frame["members"] = {"f": bed | {"to": "M"}, "g": bed | {"from": "M"}, "post": member("M", "T", EI="rigid")}
    frame["nodes"]["B"], frame["loads"] = [0.4, 0], [{"node": "T", "fy": -1}]
    assert buckle.path(read(frame)).limit_factor == pytest.approx(2e4 * 0.2**2 / 60 / 2, rel=3e-3)


def test_a_gate_fails_where_the_displaced_frame_overturns(run):
    pad = ROOT / "examples" / "pad-footing.yaml"
    done = run("solve", pad, "--min-factor", 1.6)
    assert (done.status, "no stable equilibrium" in done.text) == (1, True)


def propped(prestress, spring):
    """A post on a spring, with a level tie that a side load slackens at a factor of 10 times its prestress."""
    frame = column(top=(), EI="rigid") | {"springs": {"B": {"kx": spring}}}
    frame["nodes"]["L"], frame["supports"]["L"] = [-1, 1], "pinned"
    frame["members"]["tie"] = {"from": "L", "to": "B", "EA": 9, "tension_only": True}
    side = {"node": "B", "fx": -0.1 * spring / 9}
    return frame | {"loads": [*frame["loads"], side, {"member": "tie", "prestress": prestress, "constant": True}]}


@pytest.mark.parametrize(
    ("prestress", "critical", "modes", "slack"), [(2, 12, 1, ()), (0.5, 5, 0, ()), (0.2, 3, 1, ("tie",))]
)
def test_solve_follows_a_tie_as_the_loads_grow(prestress, critical, modes, slack):
    """The post buckles at 12 with its tie, and at 3 without."""
    result = solve(propped(prestress, 3))
    assert (result.critical_factor, len(result.modes), result.slack_ties) == (pytest.approx(critical), modes, slack)
    assert result.members["tie"].axial_force == pytest.approx((prestress - 0.1) / 4)


def test_a_tie_catches_a_sway_mechanism():
    """The columns' four hinges carry 4 Mp / h. A tie that was slack then takes the rest, until the beam yields."""
    frame = {
        "nodes": {"A": [0, 0], "B": [0, 1], "C": [2, 1], "D": [2, 0], "G": [-1, 1]},
        "members": {name: member(*name, EI=1e3, Mp=mp) for name, mp in (("AB", 1), ("BC", 5), ("DC", 1))}
        | {"tie": {"from": "G", "to": "B", "EA": 1e4, "tension_only": True}},
        "supports": {"A": "fixed", "D": "fixed", "G": "pinned"},
        "loads": [
            {"node": "B", "fx": 1},
            {"member": "BC", "at": 1, "fy": -1},
            {"member": "tie", "prestress": -50, "constant": True},
        ],
    }
    # The beam's mechanism: P L / 4 = 5 + 1.
    assert buckle.collapse(read(frame)).plastic_factor == pytest.approx(12)


def trestle(*loads):
    pushing = {"compression_only": True}
    return read(
        {
            "nodes": {"A": [0, 0], "C": [4, 0], "T": [2, 2]},
            "members": {name: member(*name, EI=1e3, EA=1e6) for name in ("AT", "CT")},
            "supports": {"A": {"fix": ["uy"]} | pushing, "C": {"fix": "pinned"} | pushing},
            "loads": list(loads),
        }
    )


def test_a_path_seats_a_weightless_frame_on_a_support_that_has_settled():
    frame = trestle({"node": "A", "uy": -0.001, "constant": True}, {"node": "T", "fy": -1})
    found = buckle.path(frame, until="T:uy=-0.003").to_dict()
    # Each leg is a cantilever from T, whose tip carries half of the load.
    flexibility = (0.5 * 2) ** 2 * 8**0.5 / 3e3 * 2
    assert found["path"][-1]["factor"] == pytest.approx(0.0025 / flexibility, rel=1e-2)


def test_a_path_does_not_start_from_a_frame_that_has_overturned():
    with pytest.raises(buckle.AnalysisError, match="does not carry its constant loads"):
        buckle.path(trestle({"node": "T", "fx": 1, "constant": True}, {"node": "T", "fy": -5}), until="T:uy=-0.003")
