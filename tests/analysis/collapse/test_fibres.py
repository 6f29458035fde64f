from math import pi, sqrt

import numpy as np
import pytest
from scipy.optimize import brentq

import buckle
from buckle.model.frame import Shape
from buckle.sections.shapes import geometry_of
from buckle.sections.strips import strips
from tests.collapse_trial import compare
from tests.frames import ROOT

E, FY = 2.1e8, 235e3
STEEL = {"E": E, "fy": FY}
B, H = 0.1, 0.2
BLOCK = STEEL | {"shape": {"type": "rectangle", "b": B, "h": H}}
HEB200 = {"type": "I", "b": 0.2, "h": 0.2, "tw": 0.009, "tf": 0.015}
MP, SQUASH = FY * B * H * H / 4, FY * B * H


def peak(frame, **options):
    return buckle.collapse(buckle.from_dict(frame), method="fibres", **options)


def strut(section, length, force=1.0):
    return {
        "nodes": {"A": [0, 0], "B": [0, length]},
        "members": {"AB": {"from": "A", "to": "B", **section}},
        "supports": {"A": "pinned", "B": ["ux"]},
        "loads": [{"node": "B", "fy": -force}],
    }


def beam(section, near="fixed", far="roller"):
    return {
        "nodes": {"A": [0, 0], "B": [4, 0]},
        "members": {"AB": {"from": "A", "to": "B", **section}},
        "supports": {"A": near, "B": far},
        "loads": [{"member": "AB", "qy": -1}],
    }


def codes(result):
    return [warning.code for warning in result.warnings]


@pytest.mark.parametrize(
    "shape",
    [
        Shape("I", {"b": 150, "h": 300, "tw": 7, "tf": 11, "r": 15}),
        Shape("I", {"b": 150, "h": 300, "tw": 7, "tf": 11, "b_bottom": 90}, minor=True),
        Shape("channel", {"b": 75, "h": 200, "tw": 8.5, "tf": 11.5, "r": 11.5, "slope": 0.08}, minor=True),
        Shape("tee", {"b": 100, "h": 110, "tw": 10, "tf": 10}),
        Shape("angle", {"b": 60, "h": 100, "t": 8, "r": 10}),
        Shape("box", {"b": 100, "h": 200, "t": 8, "r": 16}),
        Shape("tube", {"d": 168, "t": 6}),
        Shape("circle", {"d": 50}),
    ],
)
def test_fibres_have_the_constants_of_their_shape(shape):
    fibres, edges = strips(shape, "european" if shape.kind == "I" else "none", 24)
    geometry, plastic = geometry_of(shape), min(fibres.area @ np.abs(fibres.y - axis) for axis in fibres.y)
    assert plastic == pytest.approx(geometry.Wpl, rel=6e-3)
    assert (edges.y.min(), edges.y.max()) == pytest.approx((geometry.bottom, geometry.top), rel=3e-3)
    assert fibres.area @ fibres.residual == pytest.approx(0, abs=1e-9 * geometry.A)


@pytest.mark.parametrize(("pattern", "share"), [("european", 0.5), ("american", 0.7), ("none", 1)])
def test_a_stub_yields_at_its_residual_stress_and_squashes_at_a_fy(pattern, share):
    result = peak(strut(STEEL | {"shape": HEB200, "residual_stress": pattern}, 0.2, 7.53e-3 * FY))
    assert (result.first_yield_factor, result.collapse_factor) == pytest.approx((share, 1), rel=5e-3)
    assert "no-imperfection" in codes(result)


def test_a_propped_cantilever_reaches_its_plastic_load():
    result = peak(beam(BLOCK))
    assert result.first_yield_factor == pytest.approx(8 * MP / 1.5 / 16, rel=2e-3)
    assert result.collapse_factor == pytest.approx((6 + 32**0.5) * MP / 16, rel=1e-2)
    assert [zone.at for zone in result.yielded] == pytest.approx([0, 4 * (2 - 2**0.5)], abs=0.1)
    assert (result.cause, "no-peak" in codes(result)) == ("deformation", True)


def test_an_eccentric_strut_follows_jezek():
    """His half-sine on a rectangle that yields on one side: sigma / sigma_E = (1 - 2e / (h (fy / sigma - 1)))³."""
    frame, e, euler = strut(BLOCK, 6), 0.02, pi**2 * E * H**2 / 12 / 36
    frame["loads"] += [{"node": "A", "mz": e}, {"node": "B", "mz": -e}]
    stress = brentq(lambda s: s / euler - (1 - 2 * e / (H * (FY / s - 1))) ** 3, 1, 0.8 * FY)
    result = peak(frame)
    assert result.collapse_factor == pytest.approx(stress * B * H, rel=0.02)
    assert result.path[-1].factor < 0.95 * result.collapse_factor


def test_a_perfect_strut_does_not_pass_its_bifurcation():
    assert peak(strut(BLOCK, 12)).collapse_factor == pytest.approx(pi**2 * E * B * H**3 / 12 / 144, rel=5e-3)


def test_a_law_puts_a_straight_strut_between_its_tangent_and_its_reduced_load():
    length, euler = 4, pi**2 * E * H**2 / 12 / 16

    def tau(s):
        return 4 * s / FY * (1 - s / FY)

    low, high = (
        brentq(lambda s, own=own: s - euler * own(tau(s)), FY / 2, FY)
        for own in (lambda t: t, lambda t: 4 * t / (1 + sqrt(t)) ** 2)
    )
    assert 0.997 * low < peak(strut(BLOCK | {"stress_strain": "parabola"}, length, B * H)).collapse_factor < high


def european_curve(slenderness, alpha):
    phi = (1 + alpha * (slenderness - 0.2) + slenderness**2) / 2
    return 1 / (phi + sqrt(phi**2 - slenderness**2))


def column_curve(name, axis, slenderness):
    section = buckle.section(f"{name}, axis={axis}").to_dict()
    length = slenderness * pi * sqrt(E / FY) * section["radius"] / 1000
    own = STEEL | {"shape": {"type": "rolled", "name": name, "axis": axis}, "bow": length / 1000}
    return peak(
        strut(own, length, section["A"] * 1e-6 * FY) | {"units": {"force": "kN", "length": "m"}}
    ).collapse_factor


@pytest.mark.parametrize(
    ("name", "axis", "curve", "alpha"),
    [
        ("IPE 300", "major", "a", 0.21),
        ("IPE 300", "minor", "b", 0.34),
        ("HE 200 B", "major", "b", 0.34),
        ("HE 200 B", "minor", "c", 0.49),
    ],
)
def test_the_european_column_curves_and_their_table(name, axis, curve, alpha):
    pairs = [(column_curve(name, axis, at), european_curve(at, alpha)) for at in (0.5, 1, 1.5)]
    assert [ours for ours, _ in pairs] == pytest.approx([code for _, code in pairs], rel=0.09)
    row = " | ".join([name, axis, curve, *(f"{ours:.2f}; {code:.2f}" for ours, code in pairs)])
    assert row in (ROOT / "docs/verification.md").read_text()


def test_vogels_portal():
    frame = buckle.load(ROOT / "examples/vogel-portal.yaml")
    assert buckle.collapse(frame, method="fibres").collapse_factor == pytest.approx(1.022, rel=5e-3)


def test_the_codes_bow_runs_along_a_member_that_is_cut():
    whole, cut = strut(BLOCK | {"bow": 0.005}, 5), strut(BLOCK, 5)
    cut["nodes"]["C"] = [0, 2]
    cut["members"] = {name: {"from": name[0], "to": name[1], **BLOCK} for name in ("AC", "BC")}
    result = peak(cut, code_imperfections=True)
    assert result.collapse_factor == pytest.approx(peak(whole).collapse_factor, rel=3e-3)
    assert (abs(result.sway), codes(result)) == (0.005, [])


def test_a_beam_that_has_yielded_under_constant_loads_unloads_elastically():
    frame = beam(BLOCK, "pinned")
    frame["loads"] = [{"member": "AB", "qy": -0.9 * MP / 2, "constant": True}, {"member": "AB", "qy": MP / 2}]
    result = peak(frame)
    start, soon = result.path[:2]
    stiffness = 24 * E * B * H**3 / 12 / 4**3
    assert abs(soon.displacement - start.displacement) == pytest.approx(soon.factor * MP / 2 / stiffness, rel=5e-3)
    assert (result.first_yield_factor, result.collapse_factor) == (0, pytest.approx(1.9, rel=1e-2))


def test_a_taper_yields_where_its_moment_first_meets_its_strength():
    """With a depth of h (1 + 3 x / L) from the tip, that is at a third of the length."""
    frame = beam(BLOCK | {"taper": {"h": 4 * H}}) | {"supports": {"B": "fixed"}, "loads": [{"node": "A", "fy": -1}]}
    result = peak(frame)
    assert result.first_yield_factor == pytest.approx(4 * MP / 1.5 / (4 / 3), rel=5e-3)
    assert result.collapse_factor == pytest.approx(4 * MP / (4 / 3), rel=0.015)


def test_a_footing_lifts_and_tips_before_it_yields():
    pushing = {"compression_only": True}
    frame = {
        "nodes": {"A": [0, 0], "C": [4, 0], "T": [2, 2]},
        "members": {name: {"from": name[0], "to": name[1], **BLOCK} for name in ("AT", "CT")},
        "supports": {"A": {"fix": ["uy"]} | pushing, "C": {"fix": "pinned"} | pushing},
        "loads": [{"node": "T", "fy": -10, "constant": True}, {"node": "T", "fx": 1}],
    }
    result = peak(frame)
    assert (result.collapse_factor, result.first_yield) == (pytest.approx(10, rel=5e-3), None)


@pytest.mark.parametrize("method", ["hinges", "fibres"])
def test_three_bars_yield_at_a_fy(method):
    bar = STEEL | {"type": "bar", "A": 1e-3}
    frame = {
        "nodes": {"A": [-1, 1], "B": [0, 1], "C": [1, 1], "D": [0, 0]},
        "members": {name: {"from": name, "to": "D", **bar} for name in "ABC"},
        "supports": dict.fromkeys("ABC", "pinned"),
        "loads": [{"node": "D", "fy": -1e-3 * FY}],
    }
    result = buckle.collapse(buckle.from_dict(frame), method=method)
    first = result.first_yield_factor if method == "fibres" else result.hinges[0].factor
    assert first == pytest.approx(1 + 0.5**0.5, rel=3e-3)
    # Fibres go on to a stretch of 5%, by which the bars have turned towards the load.
    assert result.collapse_factor == pytest.approx(1 + 2**0.5, rel=0.02 if method == "fibres" else 1e-3)


@pytest.mark.parametrize(
    ("section", "words"),
    [
        ({"EI": 1e4, "Mp": 100}, "member 'AB' must have a 'shape'"),
        (BLOCK | {"Mp": MP / 2}, "an Mp that agrees"),
        (BLOCK | {"residual_stress": "american"}, "that of an I"),
        ({"E": E, "shape": HEB200}, "'E' and 'fy'"),
    ],
)
def test_what_fibres_cannot_take_is_named(run, section, words):
    outcome = run("collapse", beam(section), "--method", "fibres")
    assert (outcome.status, words in " ".join(outcome.err.split())) == (2, True)


def test_the_command_shows_its_check_and_what_it_leaves_out(run):
    outcome = run("collapse", strut(BLOCK | {"bow": 0.005}, 5, SQUASH), "--method", "fibres", "--min-factor", 1)
    text = " ".join(outcome.out.split())
    assert outcome.status == 1
    assert all(words in text for words in ("As a check", "local buckling are left out", "Yielded at the peak"))
    assert run("collapse", beam(BLOCK), "--code-imperfections").status == 2


@pytest.mark.parametrize("seed", [1, 2, 4, 71])
def test_hinges_come_near_to_fibres_on_ordinary_frames(seed):
    _, hinges, fibres = compare(seed)
    assert 0.99 < hinges["collapse_factor"] / fibres["collapse_factor"] < 1.06


def test_fibres_decide_a_gate_that_hinges_pass_on_the_unsafe_side(run):
    """By OpenSees, this column carries 0.537 of A fy."""
    frame = strut(STEEL | {"shape": HEB200 | {"axis": "minor"}, "bow": 0.0048412}, 4.8412, 1769.55)
    assert run("collapse", frame, "--json").result["collapse_factor"] > 0.7
    assert [run("collapse", frame, "--min-factor", least).status for least in (0.3, 0.53, 0.55)] == [0, 0, 1]


@pytest.mark.parametrize("method", ["hinges", "fibres"])
def test_a_gate_does_not_pass_a_bar_that_would_fail_as_a_strut(run, method):
    """Its Euler load is just over A fy, so Rankine's is about a half of that."""
    frame = strut(BLOCK | {"type": "bar"}, 5.4, SQUASH)
    statuses = [run("collapse", frame, "--method", method, "--min-factor", least).status for least in (0.45, 0.8)]
    assert statuses == [0, 1]


def test_a_bracket_does_not_end_a_bow():
    frame = strut(BLOCK, 8) | {"imperfections": {"sway": 1e-9}}
    plain = peak(frame, code_imperfections=True).collapse_factor
    frame["nodes"] |= {"M": [0, 4], "T": [0.3, 4]}
    frame["members"] = {name: {"from": name[0], "to": name[1], **BLOCK} for name in ("AM", "MB", "MT")}
    assert peak(frame, code_imperfections=True).collapse_factor == pytest.approx(plain, rel=3e-3)
