"""`beam`, and `column` out of its plane."""

from math import pi, sqrt

import pytest

from tests.frames import IPE

STIFFNESS = [word for key in ("EI", "EI_lateral", "GJ", "ECw") for word in ("--" + key.replace("_", "-"), IPE[key])]
BEAM = ["beam", "--length", 6, *STIFFNESS]


def uniform(length):
    return pi / length * sqrt(IPE["EI_lateral"] * (IPE["GJ"] + (pi / length) ** 2 * IPE["ECw"]))


@pytest.mark.parametrize(
    ("flags", "length"),
    [
        ([], 6),
        (["--moments=-3,-3"], 6),
        (["--bc", "fixed-fixed"], 3),
        (["--restraint", "3:full"], 3),
        (["--restraint", 2, "--restraint", 4], 2),
    ],
)
def test_a_uniform_moment(run, flags, length):
    found = run(*BEAM, *flags, "--json").json
    assert (found["critical_moment"], found["C1"]) == pytest.approx(
        (uniform(length), uniform(length) / uniform(6)), rel=1e-9
    )


@pytest.mark.parametrize(
    ("flags", "moment", "C1"),
    [(["--udl", 2], 9, 1.13), (["--point", "3:4"], 6, 1.35), (["--moments", "10,0"], 10, 1.77)],
)
def test_the_usual_values_of_C1(run, flags, moment, C1):
    """NCCI SN003, for a beam that does not warp."""
    found = run(*BEAM, "--ECw", 0, *flags, "--json").json
    assert (found["max_moment"], found["C1"]) == (pytest.approx(moment), pytest.approx(C1, abs=0.005))
    assert found["critical_moment"] == pytest.approx(found["critical_factor"] * moment)


@pytest.mark.parametrize(
    "section", ["tee, h=150, b=150, tw=7, tf=11", "angle, h=120, b=80, t=8", "channel, h=200, b=80, tw=6, tf=11"]
)
@pytest.mark.parametrize("moments", ["1,1", "-1,-1"])
def test_the_solver_meets_the_closed_form_behind_C1(run, section, moments):
    found = run("beam", "--length", 3000, "--E", 2e5, "--section", section, f"--moments={moments}", "--json").json
    assert found["C1"] == pytest.approx(1, rel=1e-9)


def test_a_short_beam_yields_first(run):
    found = run("beam", "--section", "IPE 300", "--grade", "S235", "--length", "1m", "--json").json
    assert [warning["code"] for warning in found["warnings"]] == ["above-yield"]


def test_a_cantilever_either_way_round(run):
    """Prandtl: 4.0126."""
    for bc, at in (("fixed-free", 6), ("free-fixed", 0)):
        found = run(*BEAM, "--ECw", 0, "--bc", bc, "--point", f"{at}:1", "--json").json
        assert found["critical_moment"] == pytest.approx(4.012599 * sqrt(IPE["EI_lateral"] * IPE["GJ"]) / 6, rel=1e-6)
        assert found["max_moment"] == pytest.approx(-6)


def test_an_axial_force_grows_with_the_moment(run):
    factor = run(*BEAM, "--moments", "1,1", "--axial", 2, "--EA", IPE["EA"], "--json").json["critical_factor"]
    Pz, polar = pi**2 * IPE["EI_lateral"] / 36, (IPE["EI"] + IPE["EI_lateral"]) / IPE["EA"]
    assert factor**2 == pytest.approx((Pz - 2 * factor) * (uniform(6) ** 2 / Pz - 2 * factor * polar))


def test_a_section_with_units_and_a_gate(run):
    line = ["beam", "--section", "IPE 300", "--grade", "S235", "--length", "6m", "--udl", "20 kN/m", "--level"]
    done = run(*line, "top", "--min-factor", 1)
    assert done.status == 1
    assert all(words in done.text for words in ("kN·m", "cannot carry", "FAILS", "at the top", "is a fork", "left out"))
    assert run(*line, "top", "--json").json["critical_moment"] == pytest.approx(
        run(*line, "150 mm", "--json").json["critical_moment"]
    )
    assert run(*line, "bottom", "--min-factor", 1).status == 0


@pytest.mark.parametrize(
    ("flags", "status", "words"),
    [
        (["--level", 0.1], 2, "--level is that of"),
        (["--udl", 1, "--level", "top"], 2, "only with a --section"),
        (["--point", "7:1"], 2, "off the beam"),
        (["--point", 3], 2, "takes X:F"),
        (["--point", "0:1"], 2, "do not bend"),
        (["--moments", 5], 2, "LEFT,RIGHT"),
        (["--axial", 5], 2, "needs a load that bends"),
        (["--axial", 5, "--udl", 1], 2, "needs --EA"),
        (["--bc", "fixed-free", "--moments", "1,2"], 2, "are equal"),
        (["--bc", "pinned-free"], 3, "mechanism"),
        (["--udl", "2 kN/m"], 2, "has no unit"),
        (["--min-factor", 1], 2, "needs a load"),
        (["--code", "ec3"], 2, "--code"),
    ],
)
def test_what_makes_no_sense_is_refused(run, flags, status, words):
    done = run(*BEAM, *flags)
    assert (done.status, words in done.text) == (status, True), done.text


@pytest.mark.parametrize(
    ("bc", "K"), [("pinned-pinned", 1), ("fixed-free", 2), ("free-fixed", 2), ("guided-pinned", 2)]
)
def test_a_column_buckles_about_its_weak_axis(run, bc, K):
    found = run("column", "--bc", bc, "--length", 6, *STIFFNESS, "--json").json
    assert (found["critical_load"], found["K_lateral"]) == pytest.approx((pi**2 * IPE["EI_lateral"] / (6 * K) ** 2, K))
    assert (found["planes"], found["modes"][0]["plane"], found["modes"][0]["kind"]) == ("both", "out", "flexural")


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ([], "needs a --section"),
        ([*STIFFNESS, "--load", 1], "--load works only in the plane"),
        ([*STIFFNESS, "--method", "ritz"], "exact or fe"),
    ],
)
def test_a_column_out_of_its_plane_is_refused(run, flags, words):
    done = run("column", "--bc", "pinned-pinned", "--planes", "both", *flags)
    assert (done.status, words in done.text) == (2, True), done.text
