from math import pi

import pytest

from tests.frames import column, member, portal


def spans(count):
    frame = column() | {"nodes": {"A": [0, 0], **{f"n{i}": [0, i] for i in range(1, count)}, "B": [0, count]}}
    names = list(frame["nodes"])
    return frame | {"members": {f"m{i}": member(names[i], names[i + 1]) for i in range(count)}}


@pytest.mark.parametrize(("count", "coefficient"), [(2, 2), (3, 3), (4, 2 + 2**0.5)])
def test_winters_ideal_stiffness(run, count, coefficient):
    places = [word for i in range(1, count) for word in ("--at", f"n{i}:ux")]
    result = run("brace", spans(count), *places, "--json").result
    assert (result["stiffness"], result["critical_factor"]) == pytest.approx((coefficient * pi**2, pi**2), rel=1e-6)


def test_a_brace_off_centre_is_never_full(run):
    frame = spans(2)
    frame["nodes"]["n1"] = [0, 0.7]
    assert run("brace", frame, "--at", "n1:ux", "--json").result["stiffness"] is None


def test_the_mode_that_limits_the_braces_is_named_and_drawn(run, tmp_path):
    frame = spans(2)
    frame["members"]["m1"]["EI"] = 50
    done = run("brace", frame, "--at", "n1:ux", "--plot", "brace.svg")
    assert "a member mode, driven by m0" in done.text
    assert (tmp_path / "brace.svg").stat().st_size


def test_a_mechanism_can_be_braced_by_a_diagonal(run):
    result = run("brace", portal("pinned", ends="pinned"), "--at", "B:ux", "--target", 3, "--json").result
    assert (result["stiffness"], result["unbraced_factor"]) == (pytest.approx(6), 0)
    assert (result["diagonals"][0]["anchor"], result["diagonals"][0]["EA"]) == ("D", pytest.approx(6 * 8**0.5))


@pytest.mark.parametrize(("target", "status", "stiffness"), [(1, 0, 0), (50, 1, None)])
def test_targets_that_need_no_spring_or_that_none_reaches(run, target, status, stiffness):
    done = run("brace", portal("pinned"), "--at", "B:ux", "--target", target, "--json")
    assert (done.status, done.json["results"][0]["stiffness"]) == (status, stiffness)


@pytest.mark.parametrize(("kind", "unit", "top"), [("sway", 6, "free"), ("braced", 2, "pinned")])
@pytest.mark.parametrize(("ga", "gb"), [(0.3, 10), (50, 1e-3), (2, float("inf"))])
def test_the_charts_against_a_column_on_springs(run, kind, unit, top, ga, gb):
    exact = run("column", "--bc", f"pinned-{top}", "--kr-base", unit / ga, "--kr-top", unit / gb, "--json").json["K"]
    assert run("kfactor", "--ga", ga, "--gb", gb, f"--{kind}", "--json").json["K"] == pytest.approx(exact, rel=1e-10)


def test_the_chart_is_exact_for_a_symmetric_portal_with_semi_rigid_joints(run):
    found = run("solve", portal("pinned", ends=10), "--chart", "sway", "--json").result["members"]["AB"]
    by_hand = run("kfactor", "--ga", "inf", "--gb", 1, "--joint-b", 10, "--sway", "--json").json["K"]
    assert found["chart_K"] == pytest.approx(found["K"], rel=1e-10) == by_hand
    assert run("kfactor", "--ga", "inf", "--gb", "inf", "--sway").status == 3
