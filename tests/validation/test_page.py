"""docs/verification.md lists problems with their expected values and ours. This keeps its table true."""

import json
import re
import shlex
import shutil
from math import cos, pi, sin, tan

import pytest
from scipy.optimize import brentq
from scipy.special import ellipk, jv

from tests.frames import ROOT

PAGE = (ROOT / "docs/verification.md").read_text("utf-8")
ROWS = re.findall(r"^\| (.+?) \| (.+?) \| (\S+) \| (\S+) \| `(.+?)` → `(.+?)` \|$", PAGE, re.MULTILINE)


def root(function, low, high):
    return brentq(function, low, high, xtol=1e-15)


EXPECTED = {
    "Pinned column": pi**2,
    "Cantilever": pi**2 / 4,
    "Fixed-pinned column": root(lambda u: tan(u) - u, 4, 4.6) ** 2,
    "Clamped column": 4 * pi**2,
    "Column with an end spring": root(lambda u: tan(u) - u / (1 + u * u), 3.2, 4) ** 2,
    "Column with shear": 1 / (1 / pi**2 + 1 / 50),
    "Column on a foundation": pi**2 * (9 + 100 / 9),
    "Tapered column": 3 * pi**2,
    "Column under its own weight": (1.5 * root(lambda x: jv(-1 / 3, x), 1, 3)) ** 2,
    "Sway of a fixed portal": root(lambda u: tan(u) + u / 6, 2, 3.1) ** 2,
    "Eccentric load": 0.04 / cos(1),
    "Bowed column": 0.05 / (1 - 5 / pi**2),
    "Elastica at 90°": (2 * ellipk(0.5) / pi) ** 2,
    "Elastica by `path`": (2 * ellipk(0.5) / 500) ** 2 * 206000 * 25 / 12 / 10,
    "Two rigid links": 2 * (3 - 5**0.5),
    "Two-bar snap-through": 2 * 42e3 * ((100 * 25.0625**0.5 / 4) ** (2 / 3) - 25) ** 1.5 / 25 / 25.0625**0.5,
    "Roorda's frame": root(lambda u: u * u * sin(u) + 3 * (sin(u) - u * cos(u)), 3.2, 4.4) ** 2 * 1.75e6 / 600**2 / 50,
    "Inelastic column": 12 - 36 / pi**2,
    "Sway chart, G = 1": pi / root(lambda u: (u * u - 36) / 12 - u / tan(u), 1, 3),
    "Beam on forks, uniform moment": pi * (1 + pi**2) ** 0.5,
    "The same with fixed ends": 2 * pi * (1 + 4 * pi**2) ** 0.5,
    "Cantilever with a tip load": 2 * root(lambda x: jv(-1 / 4, x), 1, 3),
    "Cantilever with a spread load": 6 * root(lambda x: jv(-1 / 6, x), 1, 3),
    "Beam with a central load": 16 * root(lambda x: jv(-3 / 4, x), 0.5, 2),
}


def test_the_table_has_every_problem():
    assert [row[0] for row in ROWS] == list(EXPECTED)


@pytest.mark.parametrize(
    ("problem", "source", "expected", "ours", "command", "key"), ROWS, ids=[row[0] for row in ROWS]
)
def test_a_row(run, problem, source, expected, ours, command, key):
    shutil.copytree(ROOT / "examples", "examples")
    found = json.loads(run(*shlex.split(command), "--json").out)
    for step in key.split("."):
        found = found[int(step)] if step.isdigit() else found[step]
    assert (float(expected), float(ours)) == pytest.approx((EXPECTED[problem], found), rel=1e-9)
    assert found == pytest.approx(EXPECTED[problem], rel=1e-3 if command.startswith("path") else 1e-9)
