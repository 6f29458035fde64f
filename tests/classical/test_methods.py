from math import pi

import mpmath
import numpy as np
import pytest

from buckle.analysis.loaded import LoadedFrame
from buckle.analysis.statics.first_order import Statics
from buckle.analysis.statics.second_order import imperfect, second_order
from buckle.classical.distribution import distribute
from buckle.classical.functions import stability_functions
from buckle.classical.slope_deflection import HandEquations
from tests.frames import column, factors, grid, member, portal, read

RHO = np.array([-1e8, -300, -1, -1e-7, 1e-12, 0.3, 0.405, 0.41, 1.5, 2.9, 6])


def test_the_functions_against_their_definitions_in_sixty_digits():
    table = stability_functions(RHO)
    with mpmath.workdps(60):
        for i, rho in enumerate(RHO):
            u = mpmath.pi * mpmath.sqrt(mpmath.mpc(rho))
            s = u * (1 - u * mpmath.cot(u)) / (2 * mpmath.tan(u / 2) - u)
            c = (u - mpmath.sin(u)) / (mpmath.sin(u) - u * mpmath.cos(u))
            expected = {
                "s": s,
                "c": c,
                "m": 2 * s * (1 + c) / (2 * s * (1 + c) - u**2),
                "n": u * mpmath.cot(u),
                "o": u / mpmath.sin(u),
            }
            expected |= {"berry_psi": 3 / u * (1 / u - mpmath.cot(u)), "berry_phi": 6 / u * (1 / mpmath.sin(u) - 1 / u)}
            expected["berry_chi"] = 24 * (mpmath.tan(u / 2) - u / 2) / u**3
            assert {key: table[key][i] for key in expected} == pytest.approx(
                {k: float(v.real) for k, v in expected.items()}, rel=1e-12, abs=0
            )


def test_identities_among_the_functions():
    t = stability_functions(RHO[2:])
    s, c, m = t["s"], t["c"], t["m"]
    for left, right in (
        (t["s_pinned"], s * (1 - c**2)),
        (t["n"], s * (1 - m * (1 + c) / 2)),
        (t["o"], s * (m * (1 + c) / 2 - c)),
        (t["f"], 6 / (s * (1 + c))),
        (t["phi5"], t["phi2"] - pi**2 * RHO[2:] / 12),
        (t["phi3"], (3 * t["phi2"] + t["phi1"]) / 4),
        (t["phi4"], (3 * t["phi2"] - t["phi1"]) / 2),
    ):
        assert left == pytest.approx(right, rel=1e-12)


def test_poles_are_null_and_a_range_includes_its_end(run):
    rows = run("functions", "--rho", "0:4:0.1", "--json").json["rows"]
    assert (len(rows), rows[10]["m"], rows[10]["s_pinned"]) == (41, None, 0)
    assert [rows[40][key] for key in ("s", "c", "m", "f", "phi2")] == [None, -1, 0, None, 0]


def test_joints_and_gussets_against_the_solver(run):
    # A pinned column buckles where s = sc, and again where s = -sc.
    frame = column(ends=7, rigid_zones=[0.2, 0.2]) | {"nodes": {"A": [0, 0], "B": [0, 1.4]}}
    for load, c in zip(factors(frame, modes=2), (1, -1), strict=True):
        row = run("functions", "--rho", load / pi**2, "--joint", 7, "--gusset", 0.2, "--json").json["rows"][0]
        assert row["c_changed"] == pytest.approx(c, rel=1e-9)


COLUMNS = [
    "fixed-free",
    "guided-pinned",
    "fixed-fixed --taper 5 --taper-power 3",
    "free-free --foundation 80",
    "pinned-free --kr-base 3 --kx-top 2 --self-weight 1",
    "fixed-pinned --step 0.5:0.3",
    "pinned-guided --brace 0.25 --brace 0.5:40",
]


@pytest.mark.parametrize("flags", COLUMNS)
def test_orders_of_convergence_and_ritz_from_above(run, flags):
    steps = run("column", "--bc", *flags.split(), "--compare", "--json").json["comparison"]
    last = {step["method"]: step for step in steps}
    assert (last["fe"]["order"], last["fd"]["order"]) == pytest.approx((4, 2), abs=0.1)
    errors = [step["error"] for step in steps if step["method"] == "ritz"]
    assert min(errors) > -1e-11
    assert (np.diff(errors) < 1e-11).all()
    assert errors[-1] < (0.05 if "step" in flags or "brace" in flags else 1e-8)


@pytest.mark.parametrize(
    ("flags", "load"),
    [
        ("pinned-pinned --method fd --elements 3", 9),
        ("fixed-fixed --method fd --elements 4", 32),
        ("fixed-free --method ritz --shape x^2", 3),
        ("fixed-free --method ritz --shape x^2 --shape x^3", (52 - 8 * 31**0.5) / 3),
        ("fixed-free --method ritz --shape 1-cos(pi*x/2)", pi**2 / 4),
        ("pinned-pinned --method ritz --terms 1", 12),
    ],
)
def test_by_hand(run, flags, load):
    assert run("column", "--bc", *flags.split(), "--json").json["critical_load"] == pytest.approx(load, rel=1e-10)


@pytest.mark.parametrize(
    ("shapes", "words"), [(["x"], "slope"), (["x^2", "2*x^2"], "independent"), (["x^2.5"], "smooth"), (["y"], "'y'")]
)
def test_wrong_shapes(run, shapes, words):
    done = run("column", "--bc", "fixed-free", "--method", "ritz", *(f"--shape={shape}" for shape in shapes))
    assert done.status == 2
    assert words in done.err


def test_richardson_on_a_frame(run):
    coarse, fine = (factors(portal(), method="fe", elements=n)[0] for n in (2, 4))
    found = run("solve", portal(), "--method", "fe", "--elements", 2, "--richardson", "--json").json["critical_factor"]
    assert found == pytest.approx((16 * fine - coarse) / 15)


@pytest.mark.parametrize("frame", [portal(), portal("pinned", ends=5), column("fixed", GAs=300), column(foundation=50)])
def test_the_hand_equations_are_singular_at_the_root_and_count_the_modes(frame):
    loaded = LoadedFrame(Statics(read(frame)), None)
    equations = HandEquations(loaded, found := factors(frame, modes=4), found[0], None)
    exact = np.array(factors(frame, modes=8))
    assert equations.trial(exact[0]).determinant == pytest.approx(0, abs=1e-10)
    for factor in np.linspace(0.03, 1, 15) * equations.top:
        trial = equations.trial(factor)
        assert trial.negative_pivots + trial.member_modes == (exact < factor).sum()


def test_explain_shows_matrices_or_a_summary(run):
    assert "K_G" in run("solve", column(), "--explain", "--method", "fe", "--elements", 1).out
    assert "more than the 12" in run("solve", grid(4, 2), "--explain").text
    assert run("solve", column("fixed", ("ux", "rz")), "--explain", "--json").result["explain"]


def braced_frame(load):
    frame = portal(load=load, ends=[20, "rigid"], EA=900) | {
        "springs": {"B": {"kr": 1}},
        "imperfections": {"modes": {"1": 0.001}},
    }
    frame["supports"]["C"] = ["ux"]
    frame["members"]["AB"] = member("A", "B", EA=5000, taper={"EI": 2, "power": 2})
    frame["loads"] += [{"member": "BC", "qy": -1}, {"member": "DC", "at": 0.3, "fx": 1}, {"node": "C", "mz": 0.1}]
    return frame


def test_moment_distribution_reaches_the_second_order_moments():
    loaded = LoadedFrame(Statics(read(braced_frame(15))), None)
    fields = second_order(loaded).second
    table = distribute(loaded, fields.state, 1.0, imperfect(loaded)[0])
    assert table.final == pytest.approx((fields.end_moments * [-1, 1]).ravel(), rel=1e-7)


def test_moment_distribution_diverges_above_the_critical_load(run):
    done = run("second-order", braced_frame(29), "--explain")
    assert done.status == 3
    assert "does not converge" in done.out
    assert "can sway" in run("second-order", portal(), "--explain").out
