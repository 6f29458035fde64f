"""Slides, couplings, graded foundations, gradients of temperature and fluid pressure, against closed forms."""

from math import cos, pi, sin, sqrt, tanh

import pytest
from scipy.optimize import brentq

import buckle
from tests.frames import column, member, read, solve

LATERAL = {"EI_lateral": 100, "GJ": 100}
BOTH = pytest.mark.parametrize("planes", ["in", "both"])


def beam(loads, supports, start="A", end="B", **properties):
    members = {"AB": member(start, end, **properties)}
    return {"nodes": {"A": [0, 0], "B": [2, 0]}, "members": members, "supports": supports, "loads": loads}


@BOTH
@pytest.mark.parametrize("way", ["AB", "BA"])
def test_a_hot_top_bends_a_beam_down_whichever_way_it_is_drawn(way, planes):
    heated = [{"member": "AB", "temperature": [30, 10]}]
    properties = {"EI": 5, "EA": 100, "alpha": 1e-4, "depth": 0.2, **LATERAL}
    free = buckle.second_order(read(beam(heated, {"A": "fixed"}, *way, **properties)), planes=planes)
    assert (*free.nodes["B"][:2], free.max_moment) == pytest.approx((0.004, -0.02, 0))
    held = buckle.second_order(read(beam(heated, {"A": "fixed", "B": ["uy", "rz"]}, *way, **properties)), planes=planes)
    assert held.members["AB"].moments == pytest.approx([0.05 if way == "AB" else -0.05] * 2)


def test_a_path_bends_a_heated_beam_into_an_arc():
    frame = beam([{"member": "AB", "temperature": [1, -1]}], {"A": "fixed"}, alpha=0.1, depth=0.2)
    end = buckle.path(read(frame), until=f"B:rz={-pi / 2}").end
    assert (end.factor, end.nodes["B"][1]) == pytest.approx((pi / 4, -4 / pi), rel=1e-4)


@BOTH
def test_a_rigid_beam_on_a_foundation_that_grows(planes):
    """k = 3x, so the stiffnesses against a shift and a turn about A are 6, 8 and 12."""
    frame = beam([{"node": "A", "fy": -1}], {"A": ["ux", "uz", "rx", "ry"]}, EI="rigid", foundation=[0, 6])
    result = buckle.second_order(read(frame), planes=planes)
    assert (result.nodes["A"][1], result.nodes["B"][1]) == pytest.approx((-1.5, 0.5))
    # M = −x + 3x³/4 − x⁴/4, which is least at x = (1 + √33)/8.
    at = (1 + sqrt(33)) / 8
    assert (result.max_moment, result.members["AB"].foundation_force) == pytest.approx(
        (at - 0.75 * at**3 + at**4 / 4, 1)
    )


def test_a_path_ends_with_the_moments_that_balance_a_bedded_member():
    frame = beam([{"node": "B", "fy": -30, "mz": 1}], {"A": ["ux"]}, EI=200, EA=1e6, foundation=4000)
    end = buckle.path(read(frame), until="B:uy=-0.01").end
    assert end.members["AB"].moments == pytest.approx((0, end.factor), abs=1e-7)


@BOTH
def test_sliding_ends_pass_no_force(planes):
    loads = [{"member": "AB", "qx": 3, "qy": -3}]
    slides = {"ends_axial": ["rigid", "free"], "ends_shear": ["rigid", "free"], "EA": 1e3, **LATERAL}
    result = buckle.second_order(
        read(beam(loads, {"A": "fixed", "B": "fixed"}, **slides)), planes=planes, first_order=True
    )
    assert (*result.reactions["A"][:2], *result.reactions["B"][:2]) == pytest.approx((-6, 6, 0, 0))
    assert result.members["AB"].moments == pytest.approx((-4, 2))
    assert (result.members["AB"].ux[-1], result.members["AB"].uy[-1]) == pytest.approx((0.006, -2))


@BOTH
def test_tension_buckles_a_slider(planes):
    """Zaccaria, Bigoni, Noselli and Misseroni (2011): two clamped rods of length 1, and kL tanh kL = 1."""
    frame = beam([{"node": "B", "fx": 1}], {"A": "fixed", "B": ["uy", "rz"]})
    frame["nodes"]["M"] = [1, 0]
    frame["members"] = {
        "AM": member("A", "M", ends_shear=["rigid", "free"], **LATERAL),
        "MB": member("M", "B", **LATERAL),
    }
    critical = solve(frame, planes=planes, modes=1).critical_factor
    assert critical == pytest.approx(brentq(lambda k: k * tanh(k) - 1, 0.5, 2) ** 2)


def test_a_path_finds_the_slider_too():
    frame = beam([{"node": "B", "fx": 1}], {"A": "pinned", "B": "roller"})
    frame["nodes"]["M"], frame["springs"] = [1, 0], {"A": {"kr": 3}}
    rigid = {"EI": "rigid", "EA": 1e6}
    frame["members"] = {"AM": member("A", "M", ends_shear=["rigid", "free"], **rigid), "MB": member("M", "B", **rigid)}
    # Both bars turn by θ, and their ends part by 2θ: the work N (2θ)²/4 meets 3θ²/2.
    assert solve(frame).critical_factor == pytest.approx(1.5)
    assert buckle.path(read(frame)).critical_points[0].factor == pytest.approx(1.5, rel=1e-3)


def test_a_member_that_slides_freely_is_named(run):
    done = run("solve", beam([{"node": "B", "fx": -1}], {"A": "fixed", "B": "fixed"}, ends_shear="free"))
    assert (done.status, "member 'AB' can slide" in done.text) == (3, True)


def twins(share, loads=()):
    frame = column("fixed", top=(), **LATERAL)
    frame["nodes"] |= {"C": [1, 0], "D": [1, 1]}
    frame["members"]["CD"], frame["supports"]["C"] = member("C", "D", **LATERAL), "fixed"
    frame["loads"] += [{"node": "D", "fy": -1}, *loads]
    return frame | {"couplings": [{"nodes": ["B", "D"], "share": share}]}


@pytest.mark.parametrize("share", ["floor", ["ux"]])
def test_coupled_columns_share_a_side_load(share):
    frame = read(twins(share, [{"node": "B", "fx": 0.006}]))
    result = buckle.second_order(frame, first_order=True)
    assert (result.nodes["D"][0], result.reactions["C"][0]) == pytest.approx((0.001, -0.003))
    assert buckle.solve(frame).critical_factor == pytest.approx(pi**2 / 4)
    assert buckle.path(frame, until="B:ux=0.05").end.nodes["D"][0] == pytest.approx(0.05)


def test_supports_that_tear_a_coupling_are_named(run):
    frame = twins(["ux"], [{"node": "A", "ux": 0.1}]) | {"couplings": [{"nodes": ["A", "C"], "share": ["ux"]}]}
    done = run("second-order", frame)
    assert (done.status, "contradicts coupling 1, which makes nodes 'A' and 'C'" in done.text) == (3, True)


def arch(half_angle, supports, **load):
    rib = member("A", "B", EA=1e7, arch={"rise": 1 - cos(half_angle), "pieces": 64})
    nodes = {"A": [-sin(half_angle), 0], "B": [sin(half_angle), 0]}
    return {
        "nodes": nodes,
        "members": {"rib": rib},
        "supports": supports,
        "loads": [{"member": "rib", "qn": -1, "follower": True, **load}],
    }


@pytest.mark.parametrize("half_angle", [pi / 3, pi / 2])
def test_a_pinned_arch_under_pressure(half_angle):
    """Timoshenko and Gere: q = (π²/α² − 1) EI/R³."""
    frame = arch(half_angle, {"A": "pinned", "B": "pinned"})
    assert solve(frame, modes=1).critical_factor == pytest.approx(pi**2 / half_angle**2 - 1, rel=1e-3)


def test_a_pressure_amplifies_a_mode_by_its_own_factor():
    frame = arch(pi / 2, {"A": "pinned", "B": "pinned"})
    perfect, crooked = (
        buckle.second_order(read(frame | {"imperfections": {"modes": {1: size}}}), factor=1.5) for size in (0, 1e-4)
    )
    added = [
        b - a for name in perfect.nodes for a, b in zip(perfect.nodes[name][:2], crooked.nodes[name][:2], strict=True)
    ]
    assert max(map(abs, added)) == pytest.approx(1e-4, rel=2e-3)


@pytest.mark.parametrize(
    ("frame", "words"),
    [
        (arch(1, {"A": "fixed"}), "ends or changes at node 'B'"),
        (arch(1, {"A": "pinned", "B": "pinned"}, qn=[-1, -2]), "varies or ends along"),
        (arch(1, {"A": "pinned", "B": "pinned"}, over=[0, 1]), "varies or ends along member 'rib.33'"),
    ],
)
def test_a_pressure_with_no_potential_is_refused(run, frame, words):
    for command in ("solve", "second-order", "path"):
        done = run(command, frame)
        assert (done.status, "not conservative" in done.text, words in done.text) == (3, True, True)
