"""The constants of shapes against sectionproperties' finite elements, which finite_elements.py has stored."""

import json
from pathlib import Path
from statistics import median

import pytest

from buckle.sections.shapes import SHAPES

CASES = json.loads(Path(__file__).with_name("finite_elements.json").read_text())
#: As docs/sections.md has them: the largest errors in J and in Cw, and in the shear centre and the monosymmetry over
#: the polar radius of gyration. Solid and hollow sections are taken not to warp.
LIMITS = {
    "rolled I": (0.025, 0.01, 0.001),
    "rolled channel": (0.01, 0.02, 0.01),
    "rolled angle": (0.01, 0.07, 0.01),
    "rolled box": (0.035, None, 0.001),
    "I": (0.03, 0.015, 0.001),
    "unequal I": (0.01, 0.01, 0.005),
    "sloping I": (0.03, 0.055, 0.001),
    "channel": (0.02, 0.02, 0.02),
    "sloping channel": (0.035, 0.055, 0.02),
    "tee": (0.02, 0.17, 0.01),
    "angle": (0.01, 0.22, 0.045),
    "box": (0.035, None, 0.001),
    "rectangle": (0.001, None, 0.001),
}


def test_every_case_has_its_limits():
    assert {case["kind"] for case in CASES} == {*LIMITS}


@pytest.mark.parametrize("kind", LIMITS)
def test_against_finite_elements(kind):
    torsion, warping, centre = LIMITS[kind]
    errors = []
    for case in (case for case in CASES if case["kind"] == kind):
        own = SHAPES[case["shape"]](**case["sizes"])
        # The elements have straight sides, which cut the radii a little.
        for key in ("A", "I", "I_lateral", "Wel", "Wel_lateral", "Wpl", "Wpl_lateral"):
            assert getattr(own, key) == pytest.approx(case[key], rel=1e-3), (key, case)
        polar = case["I"] + case["I_lateral"]
        assert own.I_product == pytest.approx(case["I_product"], abs=2e-4 * polar), case
        if own.J is None:
            continue
        assert own.Cw == (pytest.approx(case["Cw"], rel=warping) if warping else 0), case
        for key in ("shear_centre", "monosymmetry"):
            assert abs(complex(*getattr(own, key)) - complex(*case[key])) < centre * (polar / case["A"]) ** 0.5, case
        errors.append(abs(own.J / case["J"] - 1))
    # A few of the seeded shapes are too stocky to be given a J.
    assert len(errors) >= sum(case["kind"] == kind for case in CASES) - 3 * (kind == "channel")
    assert max(errors) < torsion
    assert median(errors) < 0.02
