import csv
import io
import json
import os
import signal
import subprocess
import sys
from math import pi
from pathlib import Path
from xml.etree import ElementTree

import pytest

from buckle.cli.main import COMMANDS
from tests.frames import ROOT, column, grid, portal

COMMAND = [sys.executable, "-m", "buckle"]


def process(*arguments, stdin=b"", **environment):
    env = os.environ | {"PYTHONPATH": str(ROOT)} | environment
    return subprocess.run([*COMMAND, *arguments], input=stdin, capture_output=True, env=env, check=False)


def test_the_factor_comes_first_and_all_fits_80_columns(run):
    done = run("solve", grid(10, 3))
    assert done.out.startswith("Critical factor: 23.5398\n")
    assert max(map(len, done.out.splitlines())) <= 80
    assert "--all shows them all" in done.out
    assert "c10_3" in run("solve", grid(10, 3), "--all").out


def test_headings_carry_the_units(run):
    assert (
        "N_cr [kip]  Effective length [ft]" in run("solve", column() | {"units": {"force": "kip", "length": "ft"}}).out
    )


@pytest.mark.parametrize(("least", "status"), [(9.8, 0), (9.9, 1)])
def test_min_factor_sets_the_status_in_every_format(run, least, status):
    for form in ("table", "json", "csv", "junit"):
        assert run("solve", column(), "--min-factor", least, "--format", form).status == status
    suite = ElementTree.fromstring(run("solve", column(), "--min-factor", least, "--format", "junit").out)
    assert len(suite.findall(".//failure")) == status


def test_good_files_are_solved_beside_bad_ones_and_the_highest_status_wins(run):
    done = run("solve", portal("pinned", ends="pinned"), "missing.yaml", portal(), column(load=2), "--json")
    assert done.status == 3
    assert [error["code"] for error in done.json["errors"]] == ["mechanism", "unreadable"]
    assert len(done.json["results"]) == 2
    assert done.json["critical_factor"] == pytest.approx(pi**2 / 2)


@pytest.mark.parametrize(
    "flags",
    [
        "--modes 0",
        "--modes 201",
        "--below nan",
        "--min-factor 1,5",
        "--elements 2",
        "--modes 2 --below 9",
        "--set H",
        "--set H=1",
        "--combination x",
        "--wobble",
        "--format csv",
    ],
)
def test_a_wrong_flag_exits_2_with_json(run, flags):
    done = run("solve", column(), *flags.split(), "--json")
    assert done.status == 2
    assert done.json["errors"]


@pytest.mark.parametrize("name", ["[/red]", "<b>&\"'", "=SUM(A1)", "a\x1b[2Jb\nc\x00", "柱,1"])
def test_a_name_stays_text_in_every_format(run, name):
    frame = column() | {
        "title": name,
        "combinations": {name: {"c": 1}},
        "loads": [{"node": "B", "fy": -1, "case": "c"}],
    }
    frame["members"] = {name: frame["members"]["AB"]}
    shown = name.replace("\x1b", r"\x1b").replace("\n", r"\n").replace("\0", r"\x00")
    assert shown in run("solve", frame).out
    assert list(run("solve", frame, "--json").result["members"]) == [name]
    last = list(csv.DictReader(io.StringIO(run("solve", frame, "--format", "csv").out)))[-1]
    assert last["member"] == "'" * name.startswith("=") + shown
    assert shown in ElementTree.fromstring(run("solve", frame, "--format", "junit").out).find(".//testcase").get("name")


def test_output_is_whole_or_not_at_all(run, monkeypatch):
    assert run("solve", column(), "--output", "r.json").out == ""
    before = Path("r.json").read_text()
    assert json.loads(before)["critical_factor"] == pytest.approx(pi**2)

    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    done = run("solve", portal(), "--output", "r.json")
    assert (done.status, Path("r.json").read_text()) == (2, before)
    assert sorted(path.name for path in Path().iterdir()) == ["frame1.json", "r.json"]


@pytest.mark.parametrize("target", ["frame1.json", "no/folder.txt", "."])
def test_output_is_refused_where_it_would_fail_or_harm(run, target):
    assert run("solve", column(), "--output", target).status == 2
    assert "nodes" in json.loads(Path("frame1.json").read_text())


def test_quiet_leaves_only_the_failure(run):
    done = run("solve", column(), "--quiet", "--min-factor", 10)
    assert (done.status, done.out) == (1, "")
    assert "at least 10" in done.err


def test_a_bug_exits_70_with_no_traceback(run, monkeypatch):
    monkeypatch.delenv("BUCKLE_DEBUG")
    monkeypatch.setattr("buckle.analysis.buckling.critical.Request.solve", lambda *_: 1 / 0)
    done = run("solve", column(), "--json")
    assert (done.status, done.json["errors"][0]["code"]) == (70, "bug")


def test_validate_finds_mechanisms_without_solving(run):
    assert run("validate", column(), "--json").result["valid"]
    assert run("validate", column(top=())).status == 3


def test_standard_input_and_the_same_bytes_each_time():
    first, second = (
        process("solve", "-", "--json", stdin=json.dumps(grid(5, 2)).encode(), PYTHONHASHSEED=seed) for seed in "12"
    )
    assert first.returncode == 0
    assert first.stdout == second.stdout


def test_a_terminal_that_is_not_utf8():
    done = process("column", "--bc", "pinned-pinned", PYTHONIOENCODING="ascii")
    assert b"1 pi^2EI/L^2" in done.stdout


@pytest.mark.skipif(os.name != "posix", reason="needs signals and pseudo-terminals")
class TestProcess:
    def start(self, *arguments, **streams):
        return subprocess.Popen([*COMMAND, *arguments], cwd=ROOT, stderr=subprocess.PIPE, **streams)

    def test_a_closed_pipe_keeps_the_status(self):
        read, write = os.pipe()
        os.close(read)
        with self.start("solve", "examples/portal.yaml", "--json", stdout=write) as child:
            os.close(write)
            assert (child.stderr.read(), child.wait()) == (b"", 0)

    def test_ctrl_c_exits_130(self, tmp_path):
        os.mkfifo(pipe := tmp_path / "slow.yaml")
        # Opening the other end returns only once buckle is waiting for its input.
        restore = lambda: signal.signal(signal.SIGINT, signal.default_int_handler)  # noqa: E731
        with self.start("solve", str(pipe), preexec_fn=restore) as child, pipe.open("w"):
            child.send_signal(signal.SIGINT)
            assert b"Traceback" not in child.stderr.read()
            assert child.wait() == 130

    @pytest.mark.parametrize(("no_color", "bold"), [("", True), ("1", False)])
    def test_no_color(self, no_color, bold):
        screen, line = os.openpty()
        with self.start(
            "column", "--bc", "fixed-free", stdout=line, env=os.environ | {"NO_COLOR": no_color, "TERM": "xterm"}
        ):
            assert (b"\x1b[" in os.read(screen, 200)) == bold
        os.close(screen)
        os.close(line)


def test_shell_completion():
    done = process(_BUCKLE_COMPLETE="bash_complete", COMP_WORDS="buckle solve --min", COMP_CWORD="2")
    assert b"--min-factor" in done.stdout


@pytest.mark.parametrize("name", COMMANDS)
def test_every_help_has_an_example(run, name):
    assert f"  buckle {name}" in run(name, "--help").out.partition("Example")[2]


def test_help_does_not_wait_for_numpy():
    assert b"numpy" not in process("--help", PYTHONPROFILEIMPORTTIME="1").stderr
