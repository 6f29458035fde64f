"""Modes out of the plane and in space, against closed forms and published values."""

from math import cos, pi, sin, sqrt, tan

import pytest
from scipy.optimize import brentq
from scipy.special import jv, yv

import buckle
from tests.frames import IPE, span

L = 6.0
PZ = pi**2 * IPE["EI_lateral"] / L**2
TORSION = IPE["GJ"] + pi**2 * IPE["ECw"] / L**2
UNIFORM = [{"node": "A", "mz": -1}, {"node": "B", "mz": 1}]
PRESSED = [{"node": "B", "fx": -1}]


def solve(frame, modes=1, **arguments):
    return buckle.solve(buckle.from_dict(frame), modes=modes, **arguments)


def factors(frame, modes, **arguments):
    return [mode.factor for mode in solve(frame, modes, **arguments).modes]


def test_uniform_moment_in_one_two_and_three_waves():
    result = solve(span(UNIFORM), 3)
    expected = [n * sqrt(PZ * (IPE["GJ"] + (n * pi / L) ** 2 * IPE["ECw"])) for n in (1, 2, 3)]
    assert [mode.factor for mode in result.modes] == pytest.approx(expected, rel=1e-9)
    assert {(mode.kind, mode.plane) for mode in result.modes} == {("lateral-torsional", "out")}
    assert (result.certificate.count_below, result.certificate.count_above) == (0, 3)
    assert result.members["AB"].critical_moment == pytest.approx(expected[0], rel=1e-9)
    assert result.assumed == {"A": ("uz", "twist"), "B": ("uz", "twist")}
    # The compressed flange moves most: the twist is Pz/M times the deflection, in the same sense.
    shape = result.modes[0].members["AB"]
    assert shape.twist == pytest.approx([PZ / expected[0] * sin(pi * x / L) for x in shape.x], abs=1e-6)


@pytest.mark.parametrize("reverse", [False, True])
def test_a_larger_flange_helps_in_compression(reverse):
    j = 0.08
    frame = span(UNIFORM, shear_centre=[0.06, 0], monosymmetry=[j, 0])
    expected = PZ * ((-j if reverse else j) + sqrt(j * j + TORSION / PZ))
    assert solve(frame, reverse=reverse).critical_factor == pytest.approx(expected, rel=1e-9)


def test_a_constant_compression_lowers_the_critical_moment():
    P, polar = 150, (IPE["EI"] + IPE["EI_lateral"]) / IPE["EA"]
    frame = span([*UNIFORM, {"node": "B", "fx": -P, "constant": True}])
    assert solve(frame).critical_factor == pytest.approx(sqrt((PZ - P) * (TORSION - P * polar)), rel=1e-9)


def test_a_flexural_torsional_strut():
    s = 0.09
    polar = (IPE["EI"] + IPE["EI_lateral"]) / IPE["EA"] + s * s
    result = solve(span(PRESSED, shear_centre=[s, 0], monosymmetry=[0.1, 0]))
    expected = brentq(lambda P: (PZ - P) * (TORSION - P * polar) - (P * s) ** 2, 0, PZ)
    assert (result.critical_factor, result.modes[0].kind) == (pytest.approx(expected, rel=1e-9), "flexural-torsional")
    assert result.members["AB"].K_lateral == pytest.approx(sqrt(PZ / expected), rel=1e-9)


def test_each_plane_has_its_own_modes():
    polar = (IPE["EI"] + IPE["EI_lateral"]) / IPE["EA"]
    frame, euler = span(PRESSED), pi**2 * IPE["EI"] / L**2
    twisting = [(IPE["GJ"] + (n * pi / L) ** 2 * IPE["ECw"]) / polar for n in range(1, 9)]
    out = sorted([*twisting, *(n * n * PZ for n in range(1, 9))])
    assert factors(frame, 1, planes="in") == pytest.approx([euler], rel=1e-9)
    assert factors(frame, 7, planes="out") == pytest.approx(out[:7], rel=1e-9)
    both = solve(frame, 7)
    assert [mode.factor for mode in both.modes] == pytest.approx(sorted([euler, *out])[:7], rel=1e-9)
    assert [mode.factor for mode in both.modes if mode.plane == "in"] == pytest.approx([euler], rel=1e-9)
    torsional = next(mode for mode in both.modes if mode.kind == "torsional")
    assert (torsional.factor, max(torsional.members["AB"].twist)) == pytest.approx((twisting[0], 1))


def test_a_cruciform_has_countless_modes_at_one_factor():
    frame = span(PRESSED, EI=1e5, EI_lateral=1e5, GJ=4, ECw=0, EA=2e7)
    assert factors(frame, 3) == pytest.approx([400] * 3, rel=1e-9)
    with pytest.raises(buckle.InputError, match="countless"):
        solve(frame, None, below=500)


def test_a_limit_at_one_point_of_a_restrained_post():
    """With no radius of gyration about the centroid, its weight takes all of GJ at the base where q L s² = GJ."""
    frame = span([{"member": "AB", "qx": -1}], {"A": "fixed", "B": ["uz"]}, ECw=0, EA="rigid", shear_centre=[-0.1, 0])
    frame["restraints"] = [{"member": "AB", "lateral": "rigid", "level": "shear-centre"}]
    assert solve(frame, planes="out").critical_factor == pytest.approx(IPE["GJ"] / L / 0.01, rel=1e-9)


def test_prandtls_cantilever():
    frame = span([{"node": "B", "fy": -1}], {"A": "fixed"}, ECw=0)
    expected = 2 * brentq(lambda x: jv(-0.25, x), 1, 3) * sqrt(IPE["EI_lateral"] * IPE["GJ"]) / L**2
    assert solve(frame).critical_factor == pytest.approx(expected, rel=1e-9)


def test_a_thin_layer_of_warping():
    """From a Ritz solution of the one equation in the twist, with 40 to 200 Legendre terms."""
    frame = span([{"member": "AB", "qy": -1}], {"A": "fixed"}, length=1, EI_lateral=1, GJ=1, ECw=4e-4 / pi**2)
    assert factors(frame, 2) == pytest.approx([13.10542149, 32.21208017], rel=1e-9)


def test_a_moment_on_a_tip_is_semi_tangential_and_a_lever_is_not():
    root = sqrt(IPE["EI_lateral"] * IPE["GJ"]) / L
    result = solve(span([{"node": "B", "mz": 1}], {"A": "fixed"}, ECw=0))
    assert (result.critical_factor, [w.code for w in result.warnings]) == (
        pytest.approx(pi * root),
        ["semi-tangential"],
    )
    frame = span([{"node": "B", "fy": -1}, {"node": "C", "fy": 1}], {"A": "fixed"}, ECw=0)
    frame["nodes"]["C"] = [L + 1, 0]
    frame["members"]["lever"] = {"from": "B", "to": "C", "EI": "rigid"}
    assert solve(frame).critical_factor == pytest.approx(pi * root / 2, rel=1e-9)


def test_greenhills_shaft():
    frame = span([{"node": "B", "mx": 1}], {"A": "fixed", "B": ["uy", "uz", "ry", "rz"]}, EI=1, EI_lateral=1, ECw=0)
    assert factors(frame, 2) == pytest.approx([2 * brentq(lambda u: tan(u) - u, 4, 4.6) / L] * 2, rel=1e-9)


def test_a_beam_that_turns_about_its_tension_flange():
    a, spring = 0.15, 0.8
    frame = span(UNIFORM) | {"restraints": [{"member": "AB", "level": -a, "lateral": "rigid", "twist": spring}]}
    expected = (PZ * a * a + TORSION + spring * (L / pi) ** 2) / (2 * a)
    assert solve(frame).critical_factor == pytest.approx(expected, rel=1e-9)
    assert solve(frame, reverse=True).critical_factor is None


@pytest.mark.parametrize("load", [{"qy": -1}, {"at": 2, "fy": -1}])
def test_a_beam_held_along_its_loaded_top_flange_never_buckles(load):
    frame = span([{"member": "AB", "level": 0.15, **load}])
    frame["restraints"] = [{"member": "AB", "level": 0.15, "lateral": "rigid"}]
    assert solve(frame, 3).critical_factor is None


def test_a_point_load_over_a_held_flange_has_one_mode():
    """Only its level drives it, and that is one square in the energy."""
    frame = span([{"member": "AB", "level": 1, "at": 2, "fy": -1}])
    frame["restraints"] = [{"member": "AB", "level": 0.15, "lateral": "rigid"}]
    assert factors(frame, 3) == pytest.approx(factors(frame, 3, method="fe", elements=60), rel=1e-6)
    assert len(factors(frame, 3)) == 1


def test_warping_that_is_too_small_to_follow_is_none():
    frame = span([{"node": "B", "fy": -1}], {"A": "fixed"}, ECw=1e-20)
    assert solve(frame).critical_factor == pytest.approx(
        4.0125993436 * sqrt(IPE["EI_lateral"] * IPE["GJ"]) / L**2, rel=1e-9
    )


def test_a_shear_panel_adds_to_the_lateral_load():
    frame = span(PRESSED) | {"restraints": [{"member": "AB", "shear_panel": 200}]}
    assert solve(frame).critical_factor == pytest.approx(PZ + 200, rel=1e-9)


def test_purlins_shorten_the_wave():
    frame = span(UNIFORM) | {"restraints": [{"member": "AB", "every": 2, "lateral": "rigid", "twist": "rigid"}]}
    assert solve(frame).critical_factor == pytest.approx(
        3 * sqrt(PZ * (IPE["GJ"] + (pi / 2) ** 2 * IPE["ECw"])), rel=1e-9
    )


def test_a_load_on_a_post_over_a_twisting_spring():
    """A load P at a height a over the middle of a stiff beam tips it at P a = 4 GJ / L."""
    frame = span([{"member": "AB", "at": 3, "fy": -1, "level": 0.5}], EI_lateral=1e13, EI=1e13, ECw=0, EA="rigid")
    assert solve(frame).critical_factor == pytest.approx(4 * IPE["GJ"] / L / 0.5, rel=1e-8)


@pytest.mark.parametrize(("reverse", "sign"), [(False, -1), (True, 1)])
def test_an_arch_in_uniform_bending(reverse, sign):
    """Timoshenko and Gere's curved strip, of radius 10 and one radian."""
    frame = span(UNIFORM, length=20 * sin(0.5), EI_lateral=100, GJ=30, ECw=0, arch={"rise": 10 * (1 - cos(0.5))})
    expected = sign * 130 / 20 + sqrt((70 / 20) ** 2 + 3000 * (pi / 10) ** 2)
    assert solve(frame, reverse=reverse).critical_factor == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize(
    ("supports", "loads", "reverse", "published"),
    [
        ({"A": "fixed"}, [{"node": "C", "fx": 1}], False, 1.088),
        ({"A": "fixed"}, [{"node": "C", "fx": 1}], True, 0.680),
        (
            {"A": ["ux", "uy", "uz", "rx", "ry"], "C": ["ux", "uz", "rx", "ry"]},
            [{"node": "A", "mz": 1}, {"node": "C", "mz": -1}],
            False,
            622.208,
        ),
    ],
)
def test_argyris_right_angled_frames(supports, loads, reverse, published):
    strip = {"E": 71240, "GJ": 71240 / 2.62 * 2.16, "A": 18, "I": 1350, "I_lateral": 0.54}
    frame = {
        "nodes": {"A": [0, 0, 0], "B": [240, 0, 0], "C": [240, 240, 0]},
        "members": {"AB": {"from": "A", "to": "B", **strip}, "BC": {"from": "B", "to": "C", **strip}},
        "supports": supports,
        "loads": loads,
    }
    assert solve(frame, reverse=reverse).critical_factor == pytest.approx(published, rel=1e-3)


def test_an_angle_strut():
    """Code_Aster's SSLL103."""
    constants = {"E": 210000, "A": 1856, "I": 4167339, "I_lateral": 1045547, "J": 39595, "Cw": 44398819}
    frame = span(PRESSED, length=1200)
    frame["members"]["AB"] = {
        "from": "A",
        "to": "B",
        **constants,
        "shear_centre": [0, -41.012],
        "monosymmetry": [0, -81.636],
    }
    result = solve(frame)
    assert (result.critical_factor, result.modes[0].kind) == (pytest.approx(692532, rel=1e-6), "flexural-torsional")


def test_anderson_and_trahairs_monosymmetric_beam():
    load = {"member": "AB", "at": 0.5, "fy": -1, "level": -0.3}
    frame = span([load], length=1, EI_lateral=1, GJ=1, ECw=1 / pi**2, monosymmetry=[0.15, 0])
    assert solve(frame).critical_factor == pytest.approx(39.25, rel=1e-3)


def test_a_rigid_floor_twists_on_four_posts():
    """Cantilevers at the corners of a square."""
    corners = {"A": (1, 1), "B": (-1, 1), "C": (-1, -1), "D": (1, -1)}
    post = {"EI": 1, "EI_lateral": 1, "GJ": 2, "EA": "rigid"}
    frame = {
        "nodes": {name + str(y): [x, y, z] for name, (x, z) in corners.items() for y in (0, 1)},
        "members": {name: {"from": name + "0", "to": name + "1", **post} for name in corners},
        "supports": {name + "0": "fixed" for name in corners},
        "couplings": [{"nodes": [name + "1" for name in corners], "share": "floor"}],
        "loads": [{"node": name + "1", "fy": -1} for name in corners],
    }
    # A post's sway stiffness is u³ / (tan u − u). At a radius of √2 it must cancel the post's own GJ/L.
    twisting = brentq(lambda u: 2 * u**3 / (tan(u) - u) + 2, 1.6, 3) ** 2
    assert factors(frame, 3) == pytest.approx([pi**2 / 4, pi**2 / 4, twisting], rel=1e-9)


def test_a_node_of_a_floor_needs_no_member():
    post = {"EI": 1, "EI_lateral": 4, "GJ": 2, "EA": 1e4}
    frame = {
        "nodes": {"A0": [0, 0, 0], "A1": [0, 1, 0], "B0": [2, 0, 0], "B1": [2, 1, 0], "M": [1, 1, 0]},
        "members": {name: {"from": name + "0", "to": name + "1", **post} for name in "AB"},
        "supports": {"A0": "fixed", "B0": "fixed"},
        "couplings": [{"nodes": ["A1", "B1", "M"], "share": "floor"}],
        "loads": [{"node": "A1", "fy": -1}, {"node": "B1", "fy": -1}, {"node": "M", "fx": 1e-6}],
    }
    result = solve(frame)
    assert (result.critical_factor, result.warnings) == (pytest.approx(pi**2 / 4, rel=1e-9), ())


def test_sensitivities_are_the_exponents_of_the_closed_form():
    member = solve(span(UNIFORM), sensitivity=True).members["AB"]
    assert (member.sensitivity, member.sensitivity_lateral, member.sensitivity_torsion) == pytest.approx(
        (0, 0.5, 0.5), abs=1e-8
    )


def test_full_lateral_bracing_at_midspan():
    """Winter: 16 P_E / L."""
    frame = span(PRESSED, GJ=1e3)
    frame["nodes"]["M"] = [L / 2, 0]
    whole = frame["members"].pop("AB")
    frame["members"] = {"AM": whole | {"to": "M"}, "MB": whole | {"from": "M"}}
    result = buckle.brace(buckle.from_dict(frame), "M:uz")
    assert (result.stiffness, result.rigid_factor) == pytest.approx((16 * PZ / L, 4 * PZ), rel=1e-6)


def test_a_sweep_heeds_the_planes():
    frame = buckle.from_dict(span(PRESSED, length="L") | {"parameters": {"L": L}})
    for planes, EI in ((None, IPE["EI_lateral"]), ("in", IPE["EI"])):
        rows = buckle.sweep(frame, {"L": [6, 7, 8, 9]}, planes=planes).rows
        assert [row.critical_factor for row in rows] == pytest.approx(
            [pi**2 * EI / n**2 for n in (6, 7, 8, 9)], rel=1e-9
        )


def test_a_depth_that_tapers_in_the_plane():
    """A rectangle's I goes with the cube of its depth."""
    by_depth = span(PRESSED)
    by_depth["members"]["AB"] = {
        "from": "A",
        "to": "B",
        "E": 1e6,
        "shape": {"type": "rectangle", "b": 0.12, "h": 0.1},
        "taper": {"h": 0.3},
    }
    # EI w″ + P w = 0 with EI = 10 (1 + x/3)³ has the solutions √s Z₁(2√(0.9 P / s)), for s = 1 + x/3.

    def determinant(P):
        first, last = 2 * sqrt(0.9 * P), 2 * sqrt(0.3 * P)
        return jv(1, first) * yv(1, last) - jv(1, last) * yv(1, first)

    expected = brentq(determinant, 5, 30)
    assert solve(by_depth, planes="in").critical_factor == pytest.approx(expected, rel=1e-9)
    in_plane = [mode.factor for mode in solve(by_depth, 3).modes if mode.plane == "in"]
    assert in_plane[0] == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(
    ("supports", "words"),
    [
        ({"A": ["ux", "uy", "uz"], "B": ["uy", "uz"]}, "the spin of member 'AB'"),
        ({"A": ["ux", "uy", "uz", "twist"], "B": ["uy", "twist"]}, "node 'B' can move along z"),
    ],
)
def test_a_mechanism_says_what_moves(supports, words):
    with pytest.raises(buckle.AnalysisError, match=words):
        solve(span([{"member": "AB", "qy": -1}], supports))


def test_a_load_on_a_node_between_ball_joints_is_a_mechanism_too():
    frame = span([{"node": "M", "fy": -1}], {"A": ["ux", "uy", "uz"], "B": ["uy", "uz"]})
    frame["nodes"]["M"] = [L / 2, 0]
    whole = frame["members"].pop("AB")
    frame["members"] = {"AM": whole | {"to": "M"}, "MB": whole | {"from": "M"}}
    with pytest.raises(buckle.AnalysisError, match="'rx' where members meet"):
        solve(frame)


def test_a_continuous_chord_may_spin():
    """In a king-post truss, whose sag bends the chord a little."""
    strut = {"EI": 100, "EI_lateral": 100, "GJ": 80, "EA": 1e6}
    frame = {
        "nodes": {"A": [0, 0, 0], "M": [3, 0, 0], "B": [6, 0, 0], "K": [3, -1, 0]},
        "members": {ends: {"from": ends[0], "to": ends[1], **strut} for ends in ("AM", "MB")}
        | {ends: {"from": ends[0], "to": ends[1], "type": "bar", "EA": 1e6} for ends in ("AK", "KB", "MK")},
        "supports": {"A": "pinned", "B": ["uy", "uz"], "K": ["uz"]},
        "loads": [{"node": "M", "fy": -1}],
    }
    result = solve(frame)
    frame["supports"]["A"] = ["ux", "uy", "uz", "twist"]
    assert result.critical_factor == pytest.approx(solve(frame).critical_factor, rel=1e-4)
    assert [warning.code for warning in result.warnings] == ["spin-held"]


def test_a_strut_may_spin():
    frame = span(PRESSED, {"A": ["ux", "uy", "uz"], "B": ["uy", "uz"]})
    assert solve(frame).critical_factor == pytest.approx(PZ, rel=1e-9)
