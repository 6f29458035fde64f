from math import cos, cosh, pi, sin, tan

import numpy as np
import pytest

import buckle
from buckle.analysis.loaded import LoadedFrame
from buckle.analysis.statics.first_order import Statics
from buckle.analysis.statics.second_order import second_order
from tests.analysis.buckling.test_critical import crossed_ties
from tests.frames import column, member, portal, read, solve
from tests.oracle import dense
from tests.oracle.frames import random_frame
from tests.oracle.transforms import split


def analyse(frame, factor=1.0):
    return second_order(LoadedFrame(Statics(read(frame)), None), factor)


def loaded_to_half(seed):
    """A random frame with no ties, and a factor well up towards its critical one."""
    for attempt in range(100):
        frame = random_frame(1000 * seed + attempt)
        for entry in frame["members"].values():
            entry.pop("tension_only", None)
        try:
            factor = min((solve(frame).critical_factor or 2) / 2, 300)
            return frame, factor, analyse(frame, factor).second
        except buckle.AnalysisError:
            continue
    raise AssertionError


def close(found, expected, rel):
    np.testing.assert_allclose(found, expected, rtol=0, atol=rel * np.abs(expected).max() + 1e-11)


@pytest.mark.parametrize("seed", range(20))
def test_against_the_dense_solution(seed):
    frame, factor, fields = loaded_to_half(seed)
    nodes, moments = dense.second_order(frame, factor)
    close(fields.nodes[:, :2], np.array(list(nodes.values()))[:, :2], 1e-7)
    bending = [list(frame["members"]).index(name) for name in moments]
    scale = np.abs(fields.peak_moments[0]).max()
    np.testing.assert_allclose(
        fields.end_moments[bending].ravel(), np.ravel(list(moments.values())), atol=1e-5 * scale + 1e-9
    )


@pytest.mark.parametrize("seed", range(20, 35))
def test_splitting_a_member_changes_nothing(seed):
    frame, factor, whole = loaded_to_half(seed)
    halves = split(frame, seed)
    parts = analyse(halves, factor).second
    close(parts.nodes[: len(whole.nodes), :2], whole.nodes[:, :2], 1e-8)
    close(parts.reactions[: len(whole.nodes)], whole.reactions, 1e-7)
    peaks = dict(zip(halves["members"], np.abs(parts.peak_moments[0]), strict=True))
    close(
        [max(peaks[name], peaks.get(name + "'", 0)) for name in frame["members"]], np.abs(whole.peak_moments[0]), 1e-7
    )


@pytest.mark.parametrize("seed", range(10))
def test_reactions_balance_the_loads_in_the_displaced_shape(seed):
    rng = np.random.default_rng(seed)
    frame = portal("pinned", ends=[rng.uniform(5, 50), "rigid"]) | {"springs": {"B": {"kx": rng.uniform(0, 1)}}}
    frame["nodes"]["C"] = [rng.uniform(0.8, 1.2), rng.uniform(0.8, 1.3)]
    loads = np.array([[0, 0, 0], *(rng.uniform(-0.05, 0.05, (2, 3)) - [0, 0.4, 0]), [0, 0, 0]])
    frame["loads"] = [
        dict(zip(("fx", "fy", "mz"), row, strict=True), node=name) for name, row in zip("ABCD", loads, strict=True)
    ]
    fields = analyse(frame).second
    forces, (x, y) = loads + fields.reactions, (np.array(list(frame["nodes"].values())) + fields.nodes[:, :2]).T
    assert [*forces[:, :2].sum(axis=0), (x * forces[:, 1] - y * forces[:, 0] + forces[:, 2]).sum()] == pytest.approx(
        [0] * 3, abs=1e-10
    )


@pytest.mark.parametrize("seed", range(35, 40))
def test_small_loads_give_the_first_order_answer(seed):
    frame, factor, _ = loaded_to_half(seed)
    for load in frame["loads"]:
        load.pop("constant", None)
    result = analyse(frame, 1e-8 * factor)
    close(1e8 * result.second.nodes, 1e8 * result.first.nodes, 1e-6)


@pytest.mark.parametrize(
    ("load", "extra", "expected"),
    [
        (4, {"qx": 1}, (1 / cos(1) - 1) / 4),
        (-100, {"qx": 1}, (1 - 1 / cosh(5)) / 100),
        (-1e8, {"qx": 1}, 1e-8),
        (4, {"at": 0.5, "fx": 1}, tan(1) / 4),
        (9, {"at": 1, "mz": 1}, 1 / sin(3)),
    ],
)
def test_the_largest_moment_of_a_pinned_member(load, extra, expected):
    frame = column(load=load)
    frame["loads"].append({"member": "AB", **extra})
    assert abs(analyse(frame).second.peak_moments[0][0]) == pytest.approx(expected, rel=1e-7)


def test_a_rigid_member_has_its_moments_from_statics():
    frame = column("fixed", (), EI="rigid")
    frame["loads"] += [{"member": "AB", "qx": 2}, {"member": "AB", "at": 0.5, "fx": 3, "mz": 0.25}]
    assert analyse(frame).second.end_moments[0] == pytest.approx([-2.25, 0], abs=1e-12)


def test_imperfections_add_up_and_are_amplified():
    frame = column(load=pi**2 / 4, bow=-0.002) | {"imperfections": {"modes": {"1": 0.001}}}
    result = analyse(frame)
    assert result.second.shape.peak.value == pytest.approx(0.003 / 3, rel=1e-8)
    assert abs(result.first.peak_moments[0][0]) == pytest.approx(0.003 * pi**2 / 4, rel=1e-8)


def test_a_tilt_leans_towards_positive_x(run):
    result = run("second-order", column("fixed", ()) | {"imperfections": {"sway": "1/200"}}, "--json").result
    assert result["reactions"]["A"] == pytest.approx([0, 1, tan(1) / 200], abs=1e-12)
    assert result["nodes"]["B"][0] == pytest.approx((tan(1) - 1) / 200)


def test_a_tilt_tightens_one_of_two_crossed_ties(run):
    assert run("second-order", crossed_ties(0, 100) | {"imperfections": {"sway": 0.005}}, "--json").result[
        "slack_ties"
    ] == ["DB"]


def test_no_answer_at_or_above_the_critical_load(run):
    done = run("second-order", column(load=5), "--factor", 2)
    assert done.status == 3
    assert "1.97392" in done.err
    assert "no real state" in run("second-order", column(load=10), "--first-order").err


@pytest.mark.parametrize(("moment", "status"), [(0.1, 0), (-0.1, 3)])
def test_a_knee_frame_fails_early_only_with_the_unfavourable_eccentricity(run, moment, status):
    frame = {
        "nodes": {"A": [0, 0], "B": [0, 1], "C": [1, 1]},
        "members": {"AB": member("A", "B"), "BC": member("B", "C")},
        "supports": {"A": "pinned", "C": "pinned"},
        "loads": [{"node": "B", "fy": -13.5, "mz": -moment}],
    }
    assert solve(frame).critical_factor > 1
    assert run("second-order", frame).status == status


def test_large_rotations_are_warned_of(run):
    assert "small-rotation" in run("second-order", column("fixed", ()) | {"loads": [{"node": "B", "fx": 1}]}).err


@pytest.mark.parametrize(
    ("flags", "key", "expected"),
    [
        ("pinned-pinned --load 4 --eccentricity 0.01", "max_moment", 0.04 / cos(1)),
        ("fixed-free --load 1 --eccentricity 0.01", "max_moment", 0.01 / cos(1)),
        ("fixed-free --load 1 --side-load 1:0.01", "max_deflection", 0.01 * (tan(1) - 1)),
        ("pinned-pinned --load pi**2/2 --bow 0.01 --step 0.3:1", "amplification", 2),
        ("pinned-pinned --load 4 --eccentricity 0.01 --side-spread 0.08", "first_order_moment", 0.05),
        # Perry: P/A + P e / (W (1 - P/P_E)) = fy at P = P_E / 2.
        ("pinned-pinned --load 1 --bow 0.01 --A 1 --Wel 0.02 --fy pi**2", "first_yield_load", pi**2 / 2),
    ],
)
def test_a_loaded_column(run, flags, key, expected):
    assert run("column", "--bc", *flags.split(), "--json").json[key] == pytest.approx(expected, rel=1e-8)


def test_a_frame_that_is_only_moved_has_no_moment():
    frame = portal(EA=50) | {"loads": [{"node": name, "uy": -0.01} for name in "AD"]}
    frame["nodes"] |= {"C": [1.3, 1.1], "D": [1.7, 0]}
    assert buckle.second_order(read(frame)).max_moment == 0
