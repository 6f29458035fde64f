from math import cos, pi, radians, sin, tan

import pytest

from tests.analysis.path.test_path import toggle
from tests.frames import ROOT, column, portal

TUBE = {"E": 210000, "I": 5073e4, "A": 7370, "Wel": 415e3, "Wpl": 550e3, "fy": 355, "curve": "a", "class": 1}


def steel(frame, size=4000):
    frame["units"] = {"force": "N", "length": "mm"}
    frame["nodes"] = {name: [size * x, size * y] for name, (x, y) in frame["nodes"].items()}
    frame["members"] = {name: {"from": m["from"], "to": m["to"], **TUBE} for name, m in frame["members"].items()}
    return frame


def checked(run, frame, code="ec3", *flags):
    return run("check", frame, "--code", code, *flags, "--json").json["results"][0]


def test_gamma_and_the_exit_status(run):
    frame = steel(column(load=2.2e6))
    assert [run("check", frame, "--code", "ec3", "--gamma-m1", gamma).status for gamma in (1, 1.1)] == [0, 1]


@pytest.mark.parametrize("form", ["table", "json", "csv", "junit"])
def test_every_output_says_what_was_not_checked(run, form):
    text = " ".join(run("check", steel(column()), "--code", "aisc", "--format", form).out.split())
    assert all(words in text for words in ("in the plane only", "lateral-torsional", "--planes both"))


@pytest.mark.parametrize("spring", [{}, {"M": {"kx": 1}}])
def test_a_node_that_holds_nothing_does_not_shorten_the_buckling_length(run, spring):
    frame = column(load=1e6) | {"nodes": {"A": [0, 0], "M": [0, 0.5], "B": [0, 1]}, "springs": spring}
    frame["members"] = {"AM": {"from": "A", "to": "M"}, "MB": {"from": "M", "to": "B"}}
    assert [m["buckling_length"] for m in checked(run, steel(frame))["members"].values()] == pytest.approx(
        [4000] * 2, rel=1e-3
    )


def test_an_arch_is_checked_over_its_mode_and_not_its_pieces(run):
    frame = steel(column(top=("ux", "uy")), 1) | {
        "nodes": {"A": [0, 0], "B": [20000, 0]},
        "loads": [{"member": "AB", "qn": -10}],
    }
    frame["members"]["AB"]["arch"] = {"rise": 2000, "pieces": 16}
    assert [m["buckling_length"] for m in checked(run, frame)["members"].values()] == pytest.approx(
        [10300] * 16, rel=0.02
    )


def test_a_lightly_loaded_beam_keeps_its_own_length(run):
    frame = steel(portal("pinned", load=5e5))
    frame["loads"] += [{"node": "B", "fx": 100}, {"node": "C", "fx": -100}]
    result = checked(run, frame)
    assert result["members"]["BC"]["buckling_length"] in (None, pytest.approx(4000))
    assert result["sway"] == pytest.approx(0.75**0.5 / 200)


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize(("flags", "alpha"), [((), 1), (("--asd",), 1.6)])
def test_the_direct_analysis_method_on_a_cantilever(run, side, flags, alpha):
    P, H, L = 9e5, 1e4, 2000
    frame = steel(column("fixed", (), load=P), L)
    frame["loads"][0]["fx"] = side * H
    share = alpha * P / (7370 * 355)
    k = (alpha * P / (0.8 * 210000 * 5073e4 * (4 * share * (1 - share) if share > 0.5 else 1))) ** 0.5
    assert checked(run, frame, "aisc", *flags)["members"]["AB"]["max_moment"] == pytest.approx(
        (H + 0.002 * P) * tan(k * L) / k, rel=1e-6
    )


@pytest.mark.parametrize("degrees", [0, 44, 46, 90])
@pytest.mark.parametrize(("load", "status"), [(4e5, 0), (5e5, 1)])
def test_a_strut_has_its_resistance_at_any_slope(run, degrees, load, status):
    # Over twice its length, this cantilever has chi A fy = 485 kN.
    x, y = cos(radians(degrees)), sin(radians(degrees))
    frame = column("fixed", ()) | {
        "nodes": {"A": [0, 0], "B": [x, y]},
        "loads": [{"node": "B", "fx": -load * x, "fy": -load * y}],
    }
    done = run("check", steel(frame, 7000), "--code", "ec3", "--json")
    assert (done.status, done.json["results"][0]["members"]["AB"]["resistance"]) == (
        status,
        pytest.approx(4.85e5, rel=2e-3),
    )


def test_a_load_across_a_bar_is_refused(run):
    frame = toggle(0.5) | {"loads": [{"node": "B", "fy": -50}, {"member": "AB", "qy": -0.001}]}
    for bar in frame["members"].values():
        bar |= {"E": 1e6, "A": 1, "I": 1, "fy": 1e4, "curve": "a"}
    done = run("check", frame, "--code", "ec3")
    assert (done.status, "member 'AB' cannot be checked" in done.err) == (2, True)


def test_an_overloaded_member_fails_and_is_not_just_refused(run):
    done = run("check", steel(column(load=0.9 * pi**2 * 210000 * 5073e4 / 12000**2), 12000), "--code", "aisc")
    assert done.status == 1
    assert "no stable equilibrium" in done.text


def test_a_slender_web_loses_area(run):
    done = run(
        "column",
        "--bc",
        "fixed-fixed",
        "--length",
        "0.1m",
        "--section",
        "IPE 600",
        "--grade",
        "S355",
        "--code",
        "ec3",
        "--json",
    )
    # By hand, EN 1993-1-5 4.4: c = 514, lambda_p = 0.9269, rho = 0.8228, of an area of 15,600 mm².
    assert done.json["chi"] == pytest.approx(1 - (1 - 0.8228) * 514 * 12 / 15600, abs=1e-4)


@pytest.mark.parametrize("key", ["fy", "curve", "A"])
def test_missing_data_is_named(run, key):
    frame = steel(column(load=1e5))
    del frame["members"]["AB"][key]
    done = run("check", frame, "--code", "ec3")
    assert done.status == 2
    assert f"member 'AB' needs '{key}'" in done.err


def test_names_of_sections_and_grades(run):
    frame = steel(column(load=1e5))
    for name, area in (("IPE 300", 5381), ("he 200 b", 7808), ("HEA200", 5383), ("W360x147", 18940)):
        frame["members"]["AB"] = {"from": "A", "to": "B", "section": name, "material": "s235"}
        working = {step["symbol"]: step["value"] for step in checked(run, frame)["members"]["AB"]["working"]}
        assert working["N_Rk"] == pytest.approx(235 * area, rel=3e-4)
    frame["members"]["AB"]["section"] = "IPE 305"
    assert "Did you mean" in run("check", frame, "--code", "ec3").err


def test_each_member_gets_its_governing_combination(run):
    assert (
        "Each member's governing combination"
        in run("check", ROOT / "examples/office-frame.yaml", "--planes", "in", "--code", "ec3").out
    )


def test_ayrton_perry_meets_the_second_order_analysis(run):
    found = run(
        "column",
        "--bc",
        "pinned-pinned",
        *["--A", "1", "--fy", "12", "--Wel", "0.02", "--bow", "0.003", "--load", "1", "--code", "aisc", "--json"],
    ).json
    assert found["perry_load"] == pytest.approx(found["first_yield_load"], rel=1e-8)


def test_the_working_of_a_frame_in_feet_has_stresses_in_ksi(run):
    frame = column(load=100) | {"units": {"force": "kip", "length": "ft"}, "nodes": {"A": [0, 0], "B": [0, 30]}}
    frame["members"]["AB"] = {"from": "A", "to": "B", "shape": "W14x48", "grade": "A992"}
    row = next(line for line in run("check", frame, "--code", "aisc").out.splitlines() if "Fe,x [kip/in²]" in line)
    assert float(row.split()[2]) == pytest.approx(pi**2 * 29000 * 484 / 14.1 / 360**2, rel=1e-4)
