"""Stress-strain tables as test labs save them."""

from math import pi
from pathlib import Path

import pytest

STRAINS, STRESSES = (0, 0.001, 0.0013, 0.0018, 0.003, 0.01), (0, 210, 260.5, 305.2, 340.7, 355)
FLAGS = "column --bc pinned-pinned --length 3000 --E 210000 --I 9e6 --A 7800 --units N,mm --inelastic tangent --json"
# The elastic critical stress is 265.7 MPa, and at the second chord's slope it is 213: within that chord.
EXPECTED = pi**2 * (50.5 / 0.0003) * 9e6 / 3000**2
KSI = 6.894757293168


def rows(strain=1, stress=1, form="{e},{s}"):
    pairs = enumerate(zip(STRAINS, STRESSES, strict=True))
    return "\n".join(form.format(e=f"{e * strain:.13g}", s=f"{s * stress:.13g}", t=t) for t, (e, s) in pairs)


def solved(run, table, encoding="utf-8"):
    Path("law.csv").write_text(table, encoding)
    return run(*FLAGS.split(), "--stress-strain", "law.csv")


@pytest.mark.parametrize(
    "table",
    [
        "Engineering strain,Engineering stress\n" + rows(),
        "Eng. Strain [-],Eng. Stress [MPa]\n" + rows(),
        "strain (mm/m),stress [N/mm²]\n" + rows(1e3),
        "Strain ‰,Stress in GPa\n" + rows(1e3, 1e-3),
        "strain_pct,stress_kPa\n" + rows(100, 1e3),
        "Strain / %,Stress / kN/cm2\n" + rows(100, 0.1),
        "ε (µm/m),σ (Pa)\n" + rows(1e6, 1e6),
        "Percent strain,Stress (10^3 psi)\n" + rows(100, 1 / KSI) + "\nMax,52",
        "StrainPct,StressKsi\n" + rows(100, 1 / KSI),
        "Microstrain,Stress (eng)\n" + rows(1e6),
        "Strain (µε),Stress (ksi)\n" + rows(1e6, 1 / KSI),
        "Axial strain,Axial stress\nin/in,psi\n" + rows(1, 1e3 / KSI),
        "strain,stress\n[%],[GPa]\n" + rows(100, 1e-3),
        "strain,stress\n,GPa\n" + rows(1, 1e-3),
        "Compressive strain,Compressive stress\n" + rows(-1, -1),
        "Time,Tensile stress,Tensile strain (Extension)\n(s),(MPa),(%)\n" + rows(100, 1, '"{t}","{s}","{e}"'),
        "Strain rate,Strain,True stress,Engineering stress\n" + rows(1, 1, "1,{e},{t},{s}"),
        "Stress-strain test\n"
        + "Setting,1\n" * 40
        + "Stress at break,Strain at break\n355,0.01\n\nStrain,Stress\n"
        + rows(),
        "Strain;Stress\n%;N/mm²\n" + rows(100, 1, "{e};{s}").replace(".", ","),
    ],
)
def test_any_heading_gives_the_same_law(run, table):
    done = solved(run, table)
    assert (done.json["critical_load"], done.json["warnings"]) == (pytest.approx(EXPECTED, rel=1e-9), [])


def test_units_in_a_windows_code_page(run):
    done = solved(run, "Strain [‰],Stress [N/mm²]\n" + rows(1e3), "cp1252")
    assert done.json["critical_load"] == pytest.approx(EXPECTED, rel=1e-9)


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("Strain 1,Strain 2,Stress\n" + rows(1, 1, "{e},{e},{s}"), "both 'Strain 1' and 'Strain 2'"),
        ("Plastic strain,Stress\n" + rows(), "no heading"),
        ("strain,stress\n%,kN\n" + rows(100), "unit"),
        ("strain,stress [bar]\n" + rows(), "'bar'"),
        ("strain,stress\n" + rows(100), "slope"),
        ("strain,stress\n" + rows() + "\n0.02,", "law.csv:8"),
    ],
)
def test_what_cannot_be_read_for_certain_is_refused(run, table, words):
    done = solved(run, table)
    assert done.status == 2
    assert words in done.err
