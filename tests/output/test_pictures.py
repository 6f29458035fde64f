import hashlib
import re
import shutil
import subprocess
from base64 import b64decode
from pathlib import Path
from xml.etree import ElementTree

import pytest

from tests.frames import ROOT, column, grid, portal

PORTAL = ROOT / "examples/portal.yaml"
HOSTILE = '<script>document.title="x"</script>$\\frac$'
BROWSER = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")


def texts(svg):
    return " ".join(" ".join(ElementTree.fromstring(svg).itertext()).split())


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["solve", PORTAL], "Mode 3: factor"),
        (["solve", grid(40, 3), "--modes", 1], "Mode 1"),
        (["second-order", PORTAL], "Moment M [kN·m]"),
        (["collapse", PORTAL], "Hinges"),
        (["path", ROOT / "examples/snap-through.yaml"], "limit 2.016"),
        (["validate", portal("pinned", ends="pinned")], "motion"),
        (["column", "--bc", "fixed-free", "--A", 1, "--fy", 3, "--code", "aisc"], "Column curve"),
        (["functions"], "Livesley"),
        (["sweep", PORTAL, "--vary", "H=3,4", "--vary", "L=5,6,7"], "H = 3"),
    ],
    ids=lambda value: str(value[0]) if isinstance(value, list) else "",
)
def test_each_kind_of_picture(run, arguments, words):
    run(*arguments, "--plot", "a.svg")
    assert words in texts(Path("a.svg").read_text("utf-8"))
    assert len(run(*arguments, "--draw").out) > len(run(*arguments).out)


@pytest.mark.parametrize(("kind", "start"), [("png", b"\x89PNG"), ("pdf", b"%PDF"), ("svg", b"<?xml")])
def test_the_same_picture_gives_the_same_bytes(run, kind, start):
    for name in "ab":
        run("validate", column(), "--plot", f"{name}.{kind}")
    assert Path(f"a.{kind}").read_bytes().startswith(start)
    assert Path(f"a.{kind}").read_bytes() == Path(f"b.{kind}").read_bytes()


def test_piped_output_has_no_drawing_unless_asked(run):
    assert [bool(re.search("[⠁-⣿]", run("solve", column(), *flags).out)) for flags in ([], ["--draw"])] == [False, True]


def test_without_matplotlib(run, monkeypatch):
    monkeypatch.setattr("buckle.output.pictures.plot.available", lambda: False)
    done = run("solve", column(), "--plot", "a.png")
    assert done.status == 2
    assert "pip install 'buckle-frames[plot]'" in done.err
    assert "Critical factor" in run("report", column()).out


def hostile_report(run):
    frame = column() | {"title": HOSTILE}
    frame["members"] = {"<b>$x^$": frame["members"]["AB"]}
    assert run("report", frame, "--output", "r.html").status == 0
    return Path("r.html").read_text("utf-8")


def test_the_report_stands_alone_and_keeps_text_as_text(run):
    page = hostile_report(run)
    assert hashlib.sha256(Path("frame1.json").read_bytes()).hexdigest() in page
    assert "<script" not in page and "<b>" not in page
    pictures = re.findall(r'src="([^"]*)"', page)
    assert len(pictures) == 3
    assert "<b>$x^$" in texts(b64decode(pictures[0].removeprefix("data:image/svg+xml;base64,")))


def test_the_report_has_checks_where_the_data_allow_and_says_what_failed(run):
    assert "Member checks" in run("report", PORTAL).out
    done = run("report", column(load=10))
    assert done.status == 3
    assert "No result. The loads are at or above the critical load" in done.out


@pytest.mark.skipif(not BROWSER, reason="needs Chromium")
def test_the_report_in_a_browser(run, tmp_path):
    hostile_report(run)
    flags = ["--headless", "--no-sandbox", "--disable-background-networking", f"--user-data-dir={tmp_path / 'profile'}"]
    shown = subprocess.run(
        [BROWSER, *flags, "--dump-dom", (tmp_path / "r.html").as_uri()],
        capture_output=True,
        text=True,
        timeout=120,
        check=True,
    )
    assert "<title>Stability calculation: &lt;script&gt;" in shown.stdout
    assert "9.869604401" in shown.stdout
