"""Every command's gate, in every format, passing and failing."""

import csv
import io
from pathlib import Path
from xml.etree import ElementTree

import pytest

from tests.frames import ROOT

PORTAL, TOGGLE = ROOT / "examples/portal.yaml", ROOT / "examples/snap-through.yaml"
GATES = {
    "solve": (["solve", PORTAL, "--min-factor"], 2, 20),
    "solve fe": (["solve", PORTAL, "--method", "fe", "--richardson", "--min-factor"], 2, 20),
    "solve combinations": (["solve", ROOT / "examples/braced-frame.yaml", "--min-factor"], 0.1, 1e3),
    "column": (["column", "--bc", "pinned-pinned", "--load", 4, "--min-factor"], 2.46, 2.47),
    "column far over": (["column", "--bc", "pinned-pinned", "--min-factor", 2, "--load"], 4, 12),
    "column both": (
        ["column", "--bc", "pinned-pinned", "--EI-lateral", 0.25, "--GJ", 1, "--min-factor", 2, "--load"],
        1.23,
        1.24,
    ),
    "collapse": (["collapse", PORTAL, "--min-factor"], 0.5, 20),
    "path": (["path", TOGGLE, "--min-factor"], 0.01, 1e6),
    "check ec3": (["check", PORTAL, "--code", "ec3", "--set"], "L=4", "L=12"),
    "check aisc": (["check", PORTAL, "--code", "aisc", "--set"], "L=4", "L=12"),
    "brace": (["brace", PORTAL, "--at", "B:ux", "--target"], 20, 1e4),
    "sweep": (["sweep", PORTAL, "--vary", "H=3:5:5", "--min-factor"], 2, 20),
    "sweep target": (["sweep", PORTAL, "--vary", "H=3:5:3", "--target"], 10, 1e3),
}


@pytest.mark.parametrize("form", ["table", "json", "csv", "junit"])
@pytest.mark.parametrize("fails", [False, True], ids=["passes", "fails"])
@pytest.mark.parametrize("name", GATES)
def test_a_gate(run, name, fails, form):
    words, *limits = GATES[name]
    done = run(*words, limits[fails], "--format", form)
    assert done.status == fails
    if form == "json":
        document = done.json
        holds = [r["holds"] for result in document.get("results", [document]) for r in result["requirements"]]
        assert holds
        assert all(holds) != fails
    elif form == "junit":
        assert bool(ElementTree.fromstring(done.out).findall(".//failure")) == fails
    elif form == "csv":
        assert list(csv.DictReader(io.StringIO(done.out)))
        assert ("fails: " in done.err) == fails
    else:
        assert ("FAILS" in done.out) == fails


@pytest.mark.parametrize(("least", "status"), [(0.5, 0), (20, 1)])
def test_the_inelastic_gate(run, least, status):
    frame = PORTAL.read_text("utf-8").replace("fy: 355 MPa", "fy: 355 MPa, stress_strain: parabola")
    Path("frame.yaml").write_text(frame, "utf-8")
    done = run("solve", "frame.yaml", "--inelastic", "tangent", "--modes", 1, "--min-factor", least, "--json")
    assert (done.status, done.json["results"][0]["requirements"][0]["holds"]) == (status, not status)
