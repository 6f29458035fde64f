"""Frames in space against the dense solution, and that against closed forms."""

from math import cos, pi, sin, sqrt

import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.special import jv

import buckle
from buckle.analysis.loaded import LoadedFrame
from buckle.api.frames.combinations import PreparedFrame
from buckle.system.space.forks import forked_factors
from tests.frames import IPE, factors, span
from tests.oracle.space.comparison import compare
from tests.oracle.space.frames import random_frame
from tests.oracle.space.solution import critical_factors

L = 6
UNIFORM = [{"node": "A", "mz": -1}, {"node": "B", "mz": 1}]
PZ = pi**2 * IPE["EI_lateral"] / L**2
TORSION = IPE["GJ"] + pi**2 * IPE["ECw"] / L**2
FORK = ["ux", "uy", "uz", "twist"]


def in_space(loads, supports, restraints=(), **properties):
    frame = span(loads, supports, **properties)
    return frame | {"nodes": {"A": [0, 0, 0], "B": [L, 0, 0]}, "restraints": list(restraints)}


def assert_as_dense(frame):
    assert factors(frame, modes=2) == pytest.approx(critical_factors(frame, 2).factors, rel=1e-9)


CLOSED_FORMS = {
    "uniform moment": (span(UNIFORM), sqrt(PZ * TORSION)),
    "unequal flanges": (span(UNIFORM, monosymmetry=[0.08, 0]), PZ * (0.08 + sqrt(0.08**2 + TORSION / PZ))),
    "held along the tension flange": (
        span(UNIFORM) | {"restraints": [{"member": "AB", "level": -0.15, "lateral": "rigid"}]},
        (PZ * 0.15**2 + TORSION) / 0.3,
    ),
    "Prandtl's cantilever": (
        span([{"node": "B", "fy": -1}], {"A": "fixed"}, ECw=0),
        2 * brentq(lambda x: jv(-0.25, x), 1, 3) * sqrt(IPE["EI_lateral"] * IPE["GJ"]) / L**2,
    ),
    "Greenhill's shaft": (
        in_space([{"node": "B", "mx": 1}], {"A": "fixed", "B": ["uy", "uz", "ry", "rz"]}, EI=1, EI_lateral=1),
        2 * brentq(lambda x: jv(1.5, x), 4, 5) / L,
    ),
}


@pytest.mark.parametrize("name", CLOSED_FORMS)
def test_the_dense_solution_gives_closed_forms(name):
    frame, expected = CLOSED_FORMS[name]
    assert critical_factors(frame, 1).factors == pytest.approx([expected], rel=1e-9)


@pytest.mark.parametrize(
    ("kind", "seed"),
    [("beam", 5), ("shapes", 0), ("out-of-plane", 5), ("building", 0), ("awkward", 401)]
    + [("mixed", seed) for seed in (204, 226, 251, 345, 1010)],
)
def test_against_the_dense_solution(kind, seed):
    assert compare(*random_frame(seed, kind))[0].startswith("agree to 1e-7")


def test_the_digits_allow_for_forces_that_come_from_curvatures():
    """A member on a foundation, with a tiny ECw and so with very short pieces."""
    frame, options = random_frame(440, "awkward")
    result = buckle.solve(buckle.from_dict(frame), modes=1, **options)
    # From the dense solution, which takes too long on this frame.
    expected = 4.244153146
    assert abs(result.critical_factor / expected - 1) < 10.0 ** (1 - result.digits) <= 1e-6


def test_the_rounding_of_very_short_pieces_erases_no_force():
    frame, options = random_frame(1374, "mixed")
    frame["members"]["m1"]["ECw"] = 1e-4
    # From the dense solution, which takes too long on this frame.
    assert factors(frame, modes=1, **options) == pytest.approx([5.59364857], rel=1e-6)


@pytest.mark.parametrize("keys", [{}, {"GAs_lateral": 2e4}, {"ECw": 0}, {"monosymmetry": [0.08, 0]}])
def test_spans_that_are_solved_together_on_forks(keys):
    frame = span([{"member": "AB", "qy": -1, "level": 0.15}], **keys)
    forces = LoadedFrame(PreparedFrame(buckle.from_dict(frame)).statics(None), None).axial(1)
    assert forked_factors(forces, np.array([True])) == pytest.approx(critical_factors(frame, 1).factors, rel=1e-8)


def test_modes_under_a_limit_that_no_count_can_come_near():
    frame, options = random_frame(49, "mixed")
    result, expected = buckle.solve(buckle.from_dict(frame), modes=2, **options), critical_factors(frame, 2, **options)
    assert [mode.factor for mode in result.modes] == pytest.approx(expected.factors, rel=1e-8)
    assert result.digits < 6 and "resolution" in {notice.code for notice in result.warnings}


@pytest.mark.parametrize(("least", "status"), [(10, 0), (1e8, 1)])
def test_no_mode_is_denied_beyond_the_end_of_the_search(run, least, status):
    """All its members are in tension. The dense solution has the first mode at 6.7e7."""
    frame = random_frame(1026, "awkward")[0]
    done = run("solve", frame, "--min-factor", least)
    assert done.status == run("brace", frame, "--at", "n1:uz", "--target", least).status == status
    assert "Rounding ends the search" in run("second-order", frame).text
    assert "as far as the search could go" in done.text and "No multiple" not in done.text


def test_a_shear_panel_stiffens_a_section_that_does_not_warp():
    # Without the panel, twist would have no stiffness left at GJ / 2j = 81.
    S, a, j = 3000, 0.15, -0.1
    frame = span(UNIFORM, ECw=0, monosymmetry=[j, 0])
    frame["restraints"] = [{"member": "AB", "level": a, "shear_panel": S}]

    def determinant(M):
        return (PZ + S) * (IPE["GJ"] + S * a**2 + 2 * j * M) - (S * a - M) ** 2

    assert factors(frame, modes=1) == pytest.approx([brentq(determinant, 0, 1000)], rel=1e-9)


@pytest.mark.parametrize(
    "holds",
    [
        [{"shear_panel": 1200, "level": [0.05, -0.07]}],
        [{"lateral": 50, "level": [0.1, 0.08]}, {"shear_panel": 300, "level": [-0.1, -0.05]}],
        [{"lateral": "rigid", "level": [-0.1, 0.08]}, {"lateral": 50, "level": [0.1, -0.05]}],
    ],
)
def test_reactions_beside_the_centroid_do_work(holds):
    loads = [{"member": "AB", "at": 2, "fy": -5, "fz": 8, "my": 2}, {"member": "AB", "qz": 1}]
    supports = {"A": ["ux", "uy", "twist"], "B": ["uy", "twist"]}
    if holds[0].get("lateral") != "rigid":
        supports = {"A": "fixed"}
    assert_as_dense(in_space(loads, supports, [{"member": "AB", **each} for each in holds]))


def test_shear_lets_sections_turn_under_a_rigid_restraint():
    # The held overhang is then a rotational spring on the strut.
    frame = in_space([{"node": "B", "fx": -1}], {"A": "fixed"}, [{"member": "BC", "lateral": "rigid"}], GJ=500)
    frame["nodes"]["C"] = [2 * L, 0, 0]
    frame["members"]["BC"] = {"from": "B", "to": "C", **IPE, "GAs_lateral": 1e5}
    frame["supports"]["B"] = ["uy"]
    spring = sqrt(IPE["EI_lateral"] * 1e5) * L / IPE["EI_lateral"]

    def stiffness(u):
        return spring + u * (sin(u) - u * cos(u)) / (2 - 2 * cos(u) - u * sin(u))

    assert factors(frame, modes=1) == pytest.approx([(brentq(stiffness, 4.5, 6.28) / pi) ** 2 * PZ], rel=1e-9)


def test_forces_on_a_bed_keep_their_digits():
    loads, restraints = [{"node": "B", "my": -2}], [{"member": "AB", "lateral": 250}]
    assert_as_dense(in_space(loads, {"A": FORK, "B": FORK[1:]}, restraints, ECw=0, GJ=250))


@pytest.mark.parametrize("order", [("AB", "BC"), ("BC", "AB")])
def test_a_node_between_hinges_favours_neither_member(order):
    assert_as_dense(
        {
            "nodes": {"A": [0, 0, 0], "B": [4, 0, 0], "C": [10, 0, 0]},
            "members": {name: {"from": name[0], "to": name[1], "ends": "pinned", **IPE} for name in order},
            "supports": {"A": FORK, "B": FORK[1:], "C": FORK[1:]},
            "loads": [{"member": "AB", "qy": -2, "level": [0, 0.1]}, {"member": "BC", "qy": -1, "level": [0, 0.3]}],
        }
    )


def test_a_shear_panel_on_a_tapered_flange_is_no_near_mechanism():
    frame = in_space([{"member": "AB", "qz": -4}], {"A": FORK, "B": FORK[1:]})
    shape = {"type": "I", "h": 0.39, "b": 0.21, "tw": 0.008, "tf": 0.01}
    frame["members"]["AB"] = {"from": "A", "to": "B", "E": 2.1e8, "shape": shape, "taper": {"h": 0.38}}
    assert_as_dense(frame | {"restraints": [{"member": "AB", "shear_panel": 1700, "level": "top"}]})


@pytest.mark.parametrize("roll", [0, 90])
def test_a_slide_in_the_plane_gives_no_mode_out_of_it(roll):
    # Under tension the slide buckles in the plane, and nothing buckles out of it.
    slide = {"ends_shear_lateral" if roll else "ends_shear": [50, "rigid"]}
    frame = span([{"node": "B", "fx": 1}], roll=roll, **slide)
    assert factors(frame, modes=1, planes="both") == pytest.approx(critical_factors(frame, 1).factors, rel=1e-9)
    assert not len(factors(frame, modes=1, planes="out"))


def test_a_foundation_varies_with_the_distance_along_an_arch():
    arch = {"rise": 2, "shape": "parabola", "pieces": 4}
    assert_as_dense(in_space([{"member": "AB", "qy": -1}], {"A": "fixed"}, foundation=[0, 500], arch=arch))


def test_a_gradient_heats_the_centroid_that_a_taper_moves():
    frame = in_space([{"member": "AB", "temperature": [10, 0]}], {"A": FORK, "B": FORK})
    shape = {"type": "tee", "h": 0.2, "b": 0.2, "tw": 0.01, "tf": 0.015}
    frame["members"]["AB"] = {"from": "A", "to": "B", "E": 2.1e8, "alpha": 1e-5, "shape": shape, "taper": {"h": 0.3}}
    assert factors(frame, modes=1) == pytest.approx(critical_factors(frame, 1).factors, rel=1e-8)
