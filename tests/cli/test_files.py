"""Patterns in file names, and output that must destroy nothing."""

import json
import os
import shlex
import subprocess
import sys
from math import pi
from pathlib import Path

import pytest

from tests.frames import ROOT, column

TABLE = "stress,tangent_ratio\n4,1\n10,0\n"
posix = pytest.mark.skipif(os.name != "posix", reason="needs a Unix shell")


@pytest.fixture
def files(run, monkeypatch):
    """A frame with its table. Any analysis fails the test, and so does any change to the files."""
    Path("job").mkdir()
    Path("job/law.csv").write_text(TABLE)
    frame = column(A=1, fy=10, stress_strain="law.csv") | {"parameters": {"x": 1}}
    Path("job/frame.yaml").write_text(json.dumps(frame))
    Path("job/other.json").write_text(json.dumps(frame))
    Path("job/other.yaml").write_text(json.dumps(frame))
    Path("job/faulty.yaml").write_text(json.dumps(frame | {"suports": {}}))
    Path("job/broken.yaml").write_text(json.dumps(frame)[:-1])
    Path("locked.txt").write_text("kept")
    Path("locked.txt").chmod(0o444)
    Path("link.svg").hardlink_to("job/law.csv")
    monkeypatch.setattr("buckle.system.structure.Structure.__init__", lambda *_: pytest.fail("the analysis began"))
    before = {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}
    yield
    assert {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()} == before


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("solve job/frame.yaml -o job/law.csv", "table"),
        ("solve job/frame.yaml --plot link.svg", "table"),
        ("validate job/faulty.yaml --json -o job/law.csv", "table"),
        ("validate job/broken.yaml --json -o job/law.csv", "table"),
        ("sweep job/frame.yaml --vary x=1,2 -o job/../job/law.csv", "table"),
        ("report job/frame.yaml -o job/law.csv", "table"),
        ("column --bc fixed-free --A 1 --inelastic tangent --stress-strain job/law.csv -o job/law.csv", "table"),
        ("solve job/frame.yaml -o same.svg --plot ./job/../same.svg", "both name it"),
        ("solve job/frame.yaml -o locked.txt", "read-only"),
        ("solve -o job/other.yaml job/frame.yaml", "holds a frame"),
        ("solve -o job/other.json job/frame.yaml", "holds a frame"),
    ],
)
def test_refused_before_the_analysis(run, files, line, words):
    done = run(*line.split())
    assert done.status == 2
    assert words in done.err


def shell(line):
    command = f'buckle() {{ {shlex.quote(sys.executable)} -m buckle "$@"; }}; {line}'
    return subprocess.run(["sh", "-c", command], env=os.environ | {"PYTHONPATH": str(ROOT)}, check=False).returncode


@posix
@pytest.mark.parametrize(
    "line",
    [
        "buckle solve - -o locked.json < locked.json",
        "cd job; cat frame.yaml | buckle solve - -o law.csv",
        "buckle solve job/frame.yaml --json >> job/frame.yaml",
        "buckle solve job/frame.yaml -o /dev/stdout >> job/law.csv",
        "buckle solve job/frame.yaml -o /dev/fd/3 3< job/other.yaml",
    ],
)
def test_refused_through_a_redirection(files, line):
    Path("locked.json").hardlink_to("job/frame.yaml")
    assert shell(line) == 2
    Path("locked.json").unlink()


@posix
@pytest.mark.parametrize("ending", ["/dev/stdout >>", "/dev/stderr 2>>", "/dev/fd/3 3>>", "log >>"])
def test_a_log_is_appended_to(run, ending):
    Path("log").write_text("earlier\n")
    assert shell(f"buckle kfactor --ga 0 --gb 0 --braced --json -o {ending} log") == 0
    first, second = Path("log").read_text().splitlines()
    assert (first, json.loads(second)["K"]) == ("earlier", pytest.approx(0.5))


@posix
def test_a_pipe_is_read_only_once(run):
    Path("old.json").write_text("old")
    Path("frame.json").write_text(json.dumps(column()))
    assert shell("cat frame.json | buckle solve /dev/stdin -o old.json") == 0
    assert json.loads(Path("old.json").read_text())["critical_factor"] == pytest.approx(pi**2)


def test_patterns_that_no_shell_has_expanded(run):
    """As from cmd.exe and PowerShell. Only file names are expanded."""
    Path("job [2]/deep").mkdir(parents=True)
    for name in ("b.yaml", "a.yaml", "x=2 and 3", "job [2]/c.yaml", "job [2]/deep/d.yaml"):
        Path(name).write_text(json.dumps(column(EI="x") | {"parameters": {"x": 1}}))

    def solved(*words):
        return [(Path(r["file"]).name, r["critical_factor"]) for r in run("solve", *words, "--json").json["results"]]

    assert solved("*.yaml", "--set", "x=2*3") == [(name, pytest.approx(6 * pi**2)) for name in ("a.yaml", "b.yaml")]
    assert [name for name, _ in solved("job [2]/**/*.yaml", "[b].yaml")] == ["c.yaml", "d.yaml", "b.yaml"]
    assert run("sweep", "a*.yaml", "--vary", "x=1,2").status == 0
    assert "matches 2 files" in run("report", "?.yaml").err
    assert "*.yml: cannot read" in run("solve", "*.yml").err
    assert "input files" in run("solve", "*.yaml", "-o", "b.yaml").err


def test_pictures_do_not_depend_on_the_users_settings(run, tmp_path):
    def picture(**environment):
        env = os.environ | {"PYTHONPATH": str(ROOT)} | environment
        words = [sys.executable, "-m", "buckle", "column", "--bc", "fixed-free", "--modes", "1", "--plot", "mode.svg"]
        assert subprocess.run(words, env=env, capture_output=True, check=True).stderr == b""
        return Path("mode.svg").read_bytes()

    plain = picture()
    Path("matplotlibrc").write_bytes(b"text.usetex: True\nlines.linewidth: 9\nno.such.key: 1\n# caf\xe9\n")
    assert picture(MPLBACKEND="no such backend", MATPLOTLIBRC=str(tmp_path)) == plain
