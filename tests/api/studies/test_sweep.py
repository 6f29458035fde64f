import copy
from math import pi

import numpy as np
import pytest

from buckle.analysis.buckling.batch import lowest_factors
from buckle.api.studies.points import PointSolver
from tests.analysis.buckling.test_critical import row_of_columns
from tests.frames import ROOT, column, factors, portal, read, solve
from tests.oracle.frames import random_frame


def tall_column():
    return column() | {
        "loads": [{"node": "B", "fy": "-P"}],
        "parameters": {"H": 1, "P": 1},
        "nodes": {"A": [0, 0], "B": [0, "H"]},
    }


def test_sensitivities_against_differences(run):
    frame = portal("pinned", GAs=30, ends=[5, "rigid"], foundation=2)
    frame["members"]["AB"]["taper"] = {"EI": 3, "power": 2}
    found = run("solve", frame, "--sensitivity", "--json").result["members"]
    for name in frame["members"]:
        sides = [copy.deepcopy(frame) for _ in range(2)]
        for side, share in zip(sides, np.exp([1e-4, -1e-4]), strict=True):
            for holder in (side["members"][name], side["members"][name].get("taper", {"EI": 0})):
                holder["EI"] *= share
        assert found[name]["sensitivity"] == pytest.approx(
            np.log(factors(sides[0])[0] / factors(sides[1])[0]) / 2e-4, rel=1e-6
        )


def test_a_repeated_root_is_pointed_out(run):
    assert "repeated" in run("solve", row_of_columns([1, 1]), "--sensitivity", "--modes", 1).err


@pytest.mark.parametrize("kind", ["mixed", "symmetric"])
def test_a_batch_agrees_with_the_general_solver(kind):
    frames = [random_frame(seed, kind) for seed in range(40)]
    quick = lowest_factors([read(frame) for frame in frames], None)
    assert np.isfinite(quick).sum() >= 8
    for frame, factor in zip(frames, quick, strict=True):
        if np.isfinite(factor):
            assert factor == pytest.approx(solve(frame, modes=1).critical_factor, rel=1e-9)


def test_a_grid_with_the_last_parameter_fastest_and_the_same_on_two_processes(run):
    flags = ["sweep", tall_column(), "--vary", "H=1:2:101", "--vary", "P=1,4", "--json"]
    rows = run(*flags).json["rows"]
    assert [row["parameters"] for row in rows[1:3]] == [{"H": 1, "P": 4}, {"H": 1.01, "P": 1}]
    assert [row["critical_factor"] for row in rows] == pytest.approx(
        [pi**2 / r["parameters"]["H"] ** 2 / r["parameters"]["P"] for r in rows], rel=1e-11
    )
    assert run(*flags, "--jobs", 2).json["rows"] == rows


def test_combinations_self_weight_and_units_in_a_sweep(run):
    frame = column(A=1, weight="w") | {
        "parameters": {"w": 1},
        "units": {"force": "kN", "length": "m"},
        "combinations": {"a": {"d": 1}, "b": {"d": 2}},
    }
    frame |= {"supports": {"A": "fixed"}, "loads": [{"self_weight": True, "case": "d"}]}
    rows = run("sweep", frame, "--vary", "w=1000 N/m^3:5 kN/m^3:5", "--json").json["rows"]
    assert [(r["critical_factor"], r["combination"]) for r in rows] == [
        (pytest.approx(7.837347439 / 2 / w), "b") for w in range(1, 6)
    ]


def test_a_point_that_fails_loses_no_other(run):
    frame = column(top=()) | {"parameters": {"k": 1}, "springs": {"B": {"kx": "k"}}}
    done = run("sweep", frame, "--vary", "k=-1:4:6", "--json")
    assert done.status == 3
    assert [row["error"] and row["error"]["code"] for row in done.json["rows"]] == [
        "bad-value",
        "mechanism",
        *[None] * 4,
    ]
    assert [row["critical_factor"] for row in done.json["rows"][2:]] == pytest.approx([1, 2, 3, 4])


def test_an_interrupted_sweep_keeps_its_rows(run, monkeypatch):
    real = PointSolver.__call__

    def interrupted(self, points):
        if points[0]["H"].value > 1:
            raise KeyboardInterrupt
        return real(self, points)

    monkeypatch.setattr(PointSolver, "__call__", interrupted)
    done = run("sweep", tall_column(), "--vary", "H=1:2:150", "--json")
    assert (done.status, len(done.json["rows"])) == (130, 100)


def test_a_target(run):
    assert run("sweep", tall_column(), "--vary", "H=1:4:3", "--target", 1, "--json").json["values"] == pytest.approx(
        [pi], rel=1e-10
    )
    assert run("sweep", tall_column(), "--vary", "H=1,2", "--target", 1).status == 1


@pytest.mark.parametrize(
    ("given", "metres", "warned"),
    [
        *((text, [3.048, 6.096], False) for text in ("10:20 ft:2", "10 ft:20:2", "10:20':2", "10 ft:240 in:2")),
        ("10:12'-6\":2", [3.048, 3.81], False),
        ('100-1/2:150-1/2":2', [2.5527, 3.8227], False),
        ("2*50:2*100 cm:2", [1, 2], False),
        ("1:2 m:2", [1, 2], False),
        ("1,2 m", [1, 2], False),
        ("10,20 ft", [3.048, 6.096], True),
        ("1,200 cm,3", [1, 2, 3], True),
    ],
)
def test_a_unit_at_one_end_is_that_of_both(run, given, metres, warned):
    found = run(
        "sweep", tall_column() | {"units": {"force": "kN", "length": "m"}}, "--vary", f"H={given}", "--json"
    ).json
    assert [row["critical_factor"] for row in found["rows"]] == pytest.approx([(pi / H) ** 2 for H in metres])
    assert bool(found["warnings"]) == warned


@pytest.mark.parametrize("vary", ["H=1:1 m + 20 cm:2", "H=1 m:2 kN:2", "H=12-6:14':2"])
def test_a_unit_that_cannot_be_shared(run, vary):
    assert run("sweep", tall_column() | {"units": {"force": "kN", "length": "m"}}, "--vary", vary).status == 2


@pytest.mark.parametrize("vary", ["Q=1,2", "H=1:2", "H=1:2:0", "H=1,x", "H", "H=1:2:1000000"])
def test_a_wrong_range(run, vary):
    assert run("sweep", tall_column(), "--vary", vary).status == 2


def test_many_files_on_two_processes_keep_their_order(run):
    files = [portal(), "missing.yaml", column(), ROOT / "examples/braced-frame.yaml"]
    assert run("solve", *files, "--jobs", 2) == run("solve", *files)


@pytest.mark.filterwarnings("ignore")
def test_a_dask_cluster_on_loopback(run):
    from distributed import LocalCluster

    with LocalCluster(
        n_workers=1, threads_per_worker=1, host="127.0.0.1", dashboard_address=None, silence_logs=50
    ) as cluster:
        for flags in (["sweep", tall_column(), "--vary", "H=1:2:120"], ["solve", column(), portal()]):
            assert run(*flags, "--json", "--scheduler", cluster.scheduler_address).out == run(*flags, "--json").out
