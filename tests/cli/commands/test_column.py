from itertools import product
from math import pi

import pytest

from buckle.classical.column import ENDS

# Euler's cases. 4.4934... is the first root of tan x = x.
K = {
    "pinned-pinned": 1,
    "fixed-free": 2,
    "fixed-pinned": pi / 4.493409457909064,
    "fixed-fixed": 0.5,
    "fixed-guided": 1,
    "pinned-guided": 2,
}


@pytest.mark.parametrize(("base", "top"), list(product(ENDS, ENDS)))
def test_every_pair_of_ends_works_or_is_a_mechanism(run, base, top):
    done = run("column", "--bc", f"{base}-{top}", "--json")
    if expected := K.get(f"{base}-{top}") or K.get(f"{top}-{base}"):
        assert done.json["K"] == pytest.approx(expected, rel=1e-10)
        assert done.json["equation"] in run("column", "--bc", f"{base}-{top}").text
    else:
        assert (done.status, done.json["errors"][0]["code"]) == (3, "mechanism")


@pytest.mark.parametrize(
    ("flags", "key", "expected"),
    [
        ("pinned-pinned --brace 0.5", "coefficient", 4),
        ("pinned-pinned --brace 1/3 --brace 2/3:1e9", "coefficient", 9),
        ("pinned-free --kx-top 4", "critical_load", 4),
        ("fixed-free --GAs 10", "critical_load", 1 / (4 / pi**2 + 0.1)),
        ("pinned-pinned --foundation 100*pi**4", "half_waves", 3),
        ("pinned-pinned --foundation 100*pi**4", "coefficient", 9 + 100 / 9),
        ("pinned-pinned --taper 9 --taper-power 4", "coefficient", 3),
        ("pinned-pinned --step 0.5:1", "coefficient", 1),
        ("fixed-free --self-weight 1", "critical_weight", 7.837347439),
        ("pinned-pinned --length 4m --E 200GPa --I 6000cm^4", "critical_load", pi**2 * 750),
        ("pinned-pinned --length 4m --EI 12e12 --units N,mm", "critical_load", pi**2 * 750e3),
        ("pinned-pinned --length 10ft --E 29000ksi --I 100in^4", "critical_load", pi**2 * 29e5 / 14400),
    ],
)
def test_closed_forms(run, flags, key, expected):
    assert run("column", "--bc", *flags.split(), "--json").json[key] == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--length -2", "--length must be positive"),
        ("--E 5", "needs --I"),
        ("--EI 5 --E 1 --I 1", "not both"),
        ("--kr-base 5", "no effect"),
        ("--length 4m --EI 5", "no unit"),
        ("--length 4kN --EI 5kNm2", "needs a unit like m"),
        ("--brace 2", "not between the ends"),
        ("--taper 2", "needs --taper-power"),
    ],
)
def test_wrong_flags(run, flags, words):
    done = run("column", "--bc", "fixed-free", *flags.split())
    assert done.status == 2
    assert words in done.err
