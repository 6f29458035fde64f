"""What each command does with a frame that is in space, or that speaks of lateral support."""

import pytest

from tests.frames import ROOT, column, span

BUILDING, SHED, OFFICE = (ROOT / "examples" / f"{name}.yaml" for name in ("small-building", "shed", "office-frame"))
PLANE_ONLY = [
    ["solve", "--explain"],
    ["solve", "--chart", "sway"],
    ["solve", "--inelastic", "tangent"],
]


@pytest.mark.parametrize("line", [*PLANE_ONLY, ["collapse"], ["path"]], ids=" ".join)
def test_a_space_frame_is_refused_by_name(run, line):
    done = run(*line, BUILDING)
    name = line[1] if line[0] == "solve" else line[0]
    assert (done.status, f"{name} does not take space frames" in done.text) == (2, True)


@pytest.mark.parametrize("line", PLANE_ONLY, ids=" ".join)
def test_lateral_supports_are_not_passed_over(run, line):
    done = run(*line, SHED)
    assert (done.status, done.text.count("Use --planes in")) == (2, 1)


def test_collapse_says_what_it_has_ignored(run):
    result = run("collapse", OFFICE, "--combination", "gravity", "--min-factor", 0.1, "--json").result
    assert "in-plane-only" in [warning["code"] for warning in result["warnings"]]
    assert "plane only" in result["requirements"][0]["message"]


@pytest.mark.parametrize("flags", [[], ["--min-factor", 1]])
def test_a_plane_result_says_once_what_it_left_out(run, flags):
    assert run("solve", column(), *flags).text.count("out of the frame's plane was not looked for; --planes both") == 1


def test_the_office_passes_in_its_plane_and_fails_out_of_it(run):
    line = ["solve", OFFICE, "--combination", "gravity", "--modes", 1, "--min-factor", 1]
    assert run(*line, "--planes", "in").status == 0
    done = run(*line)
    assert done.status == 1
    assert all(
        words in done.text for words in ("out of its plane", "lateral-torsional", "M_cr", "uz, twist at 'A0' and 'B0'")
    )


def test_missing_lateral_data_names_the_member_and_the_key(run):
    done = run("solve", column(), "--planes", "both")
    assert (done.status, "member 'AB' needs 'EI_lateral'" in done.text) == (2, True)


def test_lateral_data_that_has_no_effect_is_a_warning(run):
    frame = span([{"member": "AB", "qy": -1}])
    del frame["restraints"]
    for flags, codes in (([], ["in-plane-only"]), (["--planes", "in"], []), (["--planes", "both"], [])):
        assert [
            warning["code"] for warning in run("solve", frame, *flags, "--modes", 1, "--json").result["warnings"]
        ] == codes


def test_a_rolled_section_cannot_stay_in_the_plane(run):
    done = run("solve", span([{"node": "B", "fx": -1}], roll=30), "--planes", "in")
    assert (done.status, "'roll' turns" in done.text) == (2, True)


def test_a_sideways_load_mixes_the_planes(run):
    result = run(
        "solve", span([{"member": "AB", "qy": -1, "qz": 0.2}]), "--planes", "out", "--modes", 1, "--json"
    ).result
    assert [warning["code"] for warning in result["warnings"]] == ["planes-mixed"]


def test_a_space_frame_has_no_plane(run):
    assert run("solve", BUILDING, "--planes", "in").status == 2
    result = run("solve", BUILDING, "--modes", 1, "--json").result
    mode = result["modes"][0]
    assert (result["planes"], mode["plane"], len(mode["nodes"]["A1"])) == (None, None, 6)


def test_a_report_has_the_buckling_the_forces_and_the_check(run):
    done = run("report", SHED, "--combination", "snow", "--modes", 1)
    assert all(words in done.out for words in ("lateral-torsional", "Largest normal stress", "in and out of the plane"))


def test_a_frame_in_space_is_drawn(run, tmp_path):
    assert "⠁" <= max(run("solve", BUILDING, "--modes", 1, "--draw").out) <= "⣿"
    pytest.importorskip("matplotlib")
    assert run("validate", BUILDING, "--plot", "model.svg").status == 0
    assert "A1-B1" in (tmp_path / "model.svg").read_text("utf-8")


def test_a_summary_says_which_frames_stayed_in_their_plane(run):
    plane, both = ROOT / "examples/portal.yaml", ROOT / "examples/crane-girder.yaml"
    summary = run("solve", plane, both).text.split("==")[0]
    assert summary.split("In the plane only:")[1].count(".yaml") == 1 and summary.endswith("portal.yaml'. ")
