from math import atan, cos, pi, radians, sin

import numpy as np
import pytest
from scipy.optimize import minimize_scalar
from scipy.special import ellipk

import buckle
from buckle.analysis.loaded import LoadedFrame
from buckle.analysis.path.analysis import Options, Target, follow_path
from buckle.analysis.statics.first_order import Statics
from buckle.system.imperfection import Imperfection
from buckle.system.plane.chain import Chain
from buckle.system.plane.tangent import Equations, Tangent
from tests.analysis.statics.test_second_order import analyse, loaded_to_half
from tests.frames import ROOT, column, member, portal, read, solve
from tests.oracle.frames import random_frame


def loaded(frame):
    return LoadedFrame(Statics(read(frame)), None)


def equations(frame):
    case = loaded(frame)
    shape = Imperfection(case.layout, 0.01, other=lambda m, at: 0.01 * np.sin(pi * at / case.layout.length[m]))
    chain = Chain(case.statics.elements(2), shape, case.contact.strings)
    return Equations(
        chain, *(chain.load(case.statics.loads, share * case.scale(1)) for share in (0, 1)), chain.sense == 0
    )


def toggle(rise=0.5):
    bar = {"type": "bar", "EA": 1e6}
    return {
        "nodes": {"A": [-10, 0], "B": [0, rise], "C": [10, 0]},
        "members": {"AB": member("A", "B", **bar), "BC": member("B", "C", **bar)},
        "supports": {"A": "pinned", "C": "pinned"},
        "loads": [{"node": "B", "fy": -1}],
    }


@pytest.mark.parametrize("seed", range(6))
def test_the_tangent_against_differences_of_the_residual(seed):
    system, rng = equations(loaded_to_half(seed)[0]), np.random.default_rng(seed)
    size, rows = system.chain.size, len(system.chain.weight)
    state = np.concatenate(
        [0.02 * rng.standard_normal(size), 30 * rng.standard_normal(rows) * (system.chain.weight > 0), [5]]
    )
    load = rng.standard_normal(size)
    change = Tangent(system, state).solve(load, np.zeros(rows))
    step = 1e-6 / np.abs(change[:size]).max()
    ahead, behind = (Tangent(system, state + sign * step * change) for sign in (1, -1))
    assert (behind.unbalanced - ahead.unbalanced) / (2 * step) == pytest.approx(load, abs=1e-5)
    assert np.abs(ahead.misfit - behind.misfit)[system.chain.weight > 0].max() < 1e-11


@pytest.mark.parametrize("angle", [0.3, 3.1, -20])
def test_a_rigid_rotation_makes_no_force(angle):
    system = equations(portal(rigid_zones=[0.1, 0], ends=[5, "pinned"], taper={"EI": 3, "power": 2}))
    chain, u = system.chain, np.full(system.chain.size, float(angle))
    for offset, places in ((0, chain.origin), (3, chain.origin + chain.elements.chord)):
        moved = places * (np.exp(1j * angle) - 1) + 2 - 3j
        u[chain.columns[:, offset]], u[chain.columns[:, offset + 1]] = moved.real, moved.imag
    assert np.abs(system.kinematics(u)[0][0].strains).max() < 1e-13


@pytest.mark.parametrize("degrees", [20, -90, 150])
def test_the_elastica(run, degrees):
    result = run("path", column(), "--until", f"A:rz={degrees} deg", "--json").result
    expected = 4 * ellipk(sin(radians(degrees) / 2) ** 2) ** 2
    assert result["end"]["nodes"]["A"][2] == radians(degrees)
    assert result["end"]["factor"] == pytest.approx(expected, rel=2e-4)
    first = result["critical_points"][0]
    # P / P_E = 1 + (pi w / L)² / 8.
    assert (first["symmetry"], first["curvature"]) == ("stable-symmetric", pytest.approx(pi**4 / 4, rel=1e-2))
    closed = run("column", "--bc", "fixed-free", "--elastica", abs(degrees), "--json").json["elastica"]
    tip = run("path", column("fixed", ()), "--until", f"B:rz={degrees} deg", "--json").result["end"]
    ratios = [tip["factor"] / (pi**2 / 4), abs(tip["nodes"]["B"][0]), -tip["nodes"]["B"][1]]
    assert ratios == pytest.approx([closed[f"{key}_ratio"] for key in ("load", "deflection", "shortening")], rel=1e-3)


@pytest.mark.parametrize("rise", [0.01, 0.5, 4])
@pytest.mark.parametrize("stride", [1, 0.2])
def test_snap_through_whatever_the_step(rise, stride):
    length = np.hypot(10, rise)
    peak = -minimize_scalar(
        lambda h: -2e6 * h * (1 / np.hypot(10, h) - 1 / length), bounds=(0, rise), options={"xatol": 1e-12}
    ).fun
    path = follow_path(loaded(toggle(rise)), Options(Target("B", "uy", -2.2 * rise), stride=stride))
    assert [(c.kind, c.factor) for c in path.critical] == [
        ("limit", pytest.approx(s * peak, rel=1e-6)) for s in (1, -1)
    ]
    stable = [not point.negatives for point in path.points]
    assert stable[0] and stable[-1] and np.count_nonzero(np.diff(stable)) == 2


@pytest.mark.parametrize(
    ("spring", "symmetry", "end"), [({"A": {"kr": 1}}, "stable", 1 / sin(1)), ({"B": {"kx": 1}}, "unstable", cos(1))]
)
def test_rigid_links(run, spring, symmetry, end):
    result = run("path", column(top=(), EI="rigid") | {"springs": spring}, "--until", "A:rz=-1", "--json").result
    assert result["critical_points"][0]["symmetry"] == f"{symmetry}-symmetric"
    assert (result["end"]["factor"], result["path"][-1]["stable"]) == (pytest.approx(end), symmetry == "stable")


def test_roordas_frame_is_asymmetric_and_sensitive_on_one_side(run):
    result = run("path", ROOT / "examples/roorda-frame.yaml", "--amplitudes", "0.01,0.04", "--json").result
    assert result["critical_points"][0]["symmetry"] == "asymmetric"
    losses = sorted(1 - row["ratio"] for row in result["study"] if row["ratio"] and row["ratio"] < 1)
    # Koiter: the loss grows with the root of the imperfection.
    assert len(losses) == 2
    assert losses[1] / losses[0] == pytest.approx(2, rel=0.03)


def test_a_target_that_only_the_second_mode_moves(run):
    frame = column() | {"nodes": {"A": [0, 0], "M": [0, 0.5], "B": [0, 1]}}
    frame["members"] = {"AM": member("A", "M"), "MB": member("M", "B")}
    frame["supports"]["M"] = ["ux"]
    assert run("path", frame, "--until", "M:rz=0.01", "--json").result["end"]["factor"] == pytest.approx(
        4 * pi**2, rel=1e-3
    )


@pytest.mark.parametrize(
    "extra",
    [
        {"GAs": 30},
        {"foundation": 2000},
        {"taper": {"EI": 8, "power": 3}},
        {"rigid_zones": [0.2, 0.1], "ends": [3, "rigid"]},
    ],
    ids=str,
)
def test_a_perfect_column_bifurcates_at_its_critical_load(extra):
    frame = column("fixed", **extra)
    frame["loads"] += [{"member": "AB", "qy": -3}, {"member": "AB", "at": 0.4, "fy": -2, "constant": True}]
    assert follow_path(loaded(frame), Options()).critical[0].factor == pytest.approx(
        solve(frame).critical_factor, rel=1e-3
    )


@pytest.mark.parametrize("seed", range(15))
def test_small_loads_give_the_second_order_answer(seed):
    frame = random_frame(seed + 100)
    for entry in [*frame["members"].values(), *frame["loads"]]:
        entry.pop("tension_only", None)
        entry.pop("constant", None)
        if "from" in entry:
            entry.setdefault("EA", 1e6)
    frame["springs"] = {name: {"kx": 50, "ky": 50, "kr": 50} for name in frame["nodes"]}
    frame["imperfections"] = {"sway": 1e-6}
    expected = analyse(frame, 1e-5).second.nodes
    node, freedom = np.unravel_index(np.abs(expected).argmax(), expected.shape)
    try:
        path = follow_path(
            loaded(frame), Options(Target(f"n{node}", ("ux", "uy", "rz")[freedom], expected[node, freedom]))
        )
    except buckle.InputError:
        pytest.skip("the largest displacement is that of a support")
    assert path.points[-1].factor == pytest.approx(1e-5, rel=1e-3)
    np.testing.assert_allclose(path.nodes(path.points[-1]), expected, atol=1e-3 * np.abs(expected).max())


def test_a_bow_is_amplified(run):
    # The end slope of a half-sine of amplitude e grows by pi e at half of Euler's load.
    result = run("path", column(bow=1e-4), "--until", f"A:rz={atan(pi * 1e-4)}", "--json").result
    assert result["end"]["factor"] == pytest.approx(pi**2 / 2, rel=1e-3)


def test_a_target_out_of_reach_keeps_the_path_and_exits_3(run):
    done = run("path", toggle(), "--until", "B:uy=1", "--json")
    assert (done.status, done.json["errors"][0]["code"]) == (3, "path-stopped")
    assert len(done.json["results"][0]["critical_points"]) == 2


def test_min_factor_is_held_against_the_limit_and_not_what_follows_the_snap(run):
    assert [run("path", toggle(), "--min-factor", least).status for least in (47, 49)] == [0, 1]


def test_constant_loads_past_the_limit(run):
    frame = toggle()
    frame["loads"].append({"node": "B", "fy": -60, "constant": True})
    assert "0.7999" in run("path", frame).err


@pytest.mark.parametrize("until", ["A:ux=1", "Z:ux=1", "B:uz=1", "B:uy", "B:uy=x"])
def test_a_wrong_target(run, until):
    assert run("path", column(), "--until", until).status == 2


def test_a_path_goes_on_to_the_limit_of_a_deep_arch():
    """DaDeppo and Schmidt's, of 215 degrees: 8.97 EI / R²."""
    half = 107.5 * pi / 180
    arch = {"rise": 1 - cos(half), "crown": "C", "pieces": 48}
    frame = {
        "nodes": {"A": [-sin(half), 0], "B": [sin(half), 0]},
        "members": {"r": {"from": "A", "to": "B", "EI": 1, "EA": 1e6, "arch": arch}},
        "supports": {"A": "pinned", "B": "fixed"},
        "loads": [{"node": "C", "fy": -1}],
    }
    result = buckle.path(buckle.from_dict(frame))
    assert (result.limit_factor, "has moved" in result.ended) == (pytest.approx(8.97, rel=5e-3), True)


def test_a_path_passes_branches_that_do_not_lead_to_its_target():
    """Mattiasson's diamond, whose two pins pass through each other: each moves by 1.30578 L at PL²/EI = 10."""
    r, ends = 0.5**0.5, {"ends": ["rigid", "pinned"], "EI": 1, "EA": 1e7}
    frame = {
        "nodes": {"T": [0, r], "R": [r, 0], "B": [0, -r], "L": [-r, 0]},
        "members": {name: {"from": name[0], "to": name[1], **ends} for name in ("RT", "LT", "RB", "LB")},
        "supports": {"B": "pinned", "T": ["ux"]},
        "loads": [{"node": "T", "fy": -2}],
    }
    result = buckle.path(buckle.from_dict(frame), until="T:uy=-2.61155")
    assert (result.end.factor, result.ended) == (pytest.approx(10, rel=2e-3), "it has reached its target")
