import random
import re

import pytest

import buckle
from tests.frames import EXAMPLES, TEMPLATES

GOOD = """\
units: {force: kN, length: m}
parameters: {H: 4}
nodes:
  A: [0, 0]
  B: [0, H]
members:
  post: {from: A, to: B, EI: 12000}
supports:
  A: fixed
loads:
  - {node: B, fy: -100}
"""


def faults(text):
    with pytest.raises(buckle.InputError) as caught:
        buckle.loads(text)
    return caught.value.errors


# Each: what is replaced, by what (with § where the message must point), and words of the message.
CASES = [
    ("supports", "§suports", "Did you mean 'supports'"),
    ("to: B", "to: §b", "Did you mean 'B'"),
    ("from: A", "§form: A", "Did you mean 'from'"),
    ("  A: [0, 0]", "  A: [0, 0]\n  §A: [1, 0]", "twice"),
    ("EI: 12000", "EI: 12000, §ei: 1", "twice"),
    ("12000", "12000,§5", "comma"),
    ("12000", "§'12,000'", "comma"),
    ("[0, H]", "§[0, 3,5]", "comma"),
    ("12000", "§-1", "positive"),
    ("12000", "§.inf", "finite"),
    ("12000", "§rigd", "Did you mean 'rigid'"),
    ("12000", "§1e400", "too large"),
    ("12000", "§1e-40", "between"),
    ("12000", "§1/0", "zero"),
    ("12000", "§(-1)**0.5", "no real value"),
    ("12000", "§12 GPa", "kN*m^2"),
    ("12000", "§3 kN + 2 m", "adds"),
    ("12000", "§exec(1)", "only functions"),
    ("12000", "§" + "(" * 40 + "1" + ")" * 40, "nested"),
    ("12000", "§" + "1+" * 300 + "1", "limit"),
    ("12000", "§!!python/object:os.system x", "tags"),
    ("12000", "§*nowhere", "anchor"),
    ("-100", "§-100 kg", "mass"),
    ("-100", "§-100 mN", "not a unit"),
    ("-100", "§-2 H", "'*'"),
    ("-100", "§sin(90 - 30 deg)", "angle"),
    ("{H: 4}", "{H: §2*H}", "depends on itself"),
    ("{H: 4}", "{H: 4, §pi: 3}", "taken"),
    ("force: kN", "force: §kilo", "kN"),
    ("12000", "12000, rigid_zones: §[3, 1]", "leave nothing"),
    ("12000", "12000, foundation: §-1", "zero or positive"),
    ("12000", "§12000, type: bar", "takes no 'EI'"),
    ("12000", "rigid, taper: §{EI: 1, power: 2}", "no use"),
    ("12000", "12000, section: §beam", "does not exist"),
    ("12000", "12000, shape: §{type: tube, d: 1, t: 0.6}", "impossible"),
    ("12000", "12000, arch: {rise: 1, pieces: §10}", "multiple of 4"),
    ("{from: A, to: B, EI: 12000}", "§{from: A, to: B, E: 2e8}", "only 'E'"),
    ("to: B", "to: §A", "no length"),
    ("A: fixed", "§C: fixed", "does not exist"),
    ("node: B, fy", "member: post, at: §5, fy", "off member"),
    ("{node: B, fy", "§{member: post, fy", "needs 'at'"),
    ("node: B, fy: -100", "member: post, qy: 1, over: §[3, 1]", "smaller"),
    ("node: B, fy: -100", "member: post, temperature: §10", "alpha"),
    ("node: B, fy: -100", "self_weight: §true", "weight"),
    ("fy: -100", "§uy: -0.1", "no support holds"),
    ("{node: B, fy: -100}", "§{node: B}", "no size"),
    ("-100}", "-100, case: dead}\ncombinations: {ULS: {§daed: 1}}", "Did you mean 'dead'"),
    ("units", "version: §2\nunits", "Upgrade"),
    ("  A: fixed", "\tA: §fxed", "Did you mean 'fixed'"),
    ("fixed", "fi§\x07xed", "control character"),
]


@pytest.mark.parametrize(("old", "new", "words"), CASES, ids=[case[1][:40] for case in CASES])
def test_a_fault_is_given_once_with_its_place_and_cause(old, new, words):
    marked = GOOD.replace(old, new)
    before = marked[: marked.index("§")].split("\n")
    (notice,) = faults(marked.replace("§", ""))
    assert (notice.line, notice.column) == (len(before), len(before[-1]) + 1)
    assert words in notice.message


def test_all_faults_come_in_one_run_in_order():
    text = GOOD.replace("12000", "0").replace("node: B", "node: X").replace("[0, 0]", "[0]").replace("fixed", "glued")
    assert [notice.line for notice in faults(text)] == [4, 7, 9, 11]


def test_a_unit_needs_declared_units():
    assert "units:" in faults(GOOD.split("\n", 1)[1].replace("-100", "-100 kN"))[0].message


@pytest.mark.parametrize(
    "text",
    [
        "title: " + "[" * 100_000,
        "a0: &a0 [1, 1]\n" + "".join(f"a{i + 1}: &a{i + 1} [{f'*a{i}, ' * 9}]\n" for i in range(30)),
        GOOD + "  - {node: X, fy: 1}\n" * 500,
    ],
    ids=["nesting", "aliases", "faults"],
)
def test_limits(text):
    found = faults(text)
    assert found[-1].code == "limit"
    assert len(found) <= 101


@pytest.mark.parametrize(
    "text", ["", "# nothing", "[1, 2]", b"\x89PNG\0\0\x01", GOOD + "---\n" + GOOD, GOOD + "... and: x\n"]
)
def test_what_is_not_one_frame_is_refused(text):
    assert faults(text)[0].line


ODD = [
    "",
    "0",
    "-1",
    "1e30",
    "1e-30",
    "1e9",
    "nan",
    "[]",
    "{}",
    "[1, 2]",
    "{a: 1}",
    "rigid",
    "pinned",
    "true",
    "A",
    "*x",
    "1,5",
    "3 m",
    "'",
    ":",
    "\t",
]


def mutated(text, rng):
    lines = [line for line in text.split("\n") if not line.startswith("#")]
    for _ in range(rng.randint(1, 2)):
        at = rng.randrange(len(lines))
        words = list(re.finditer(r"[\w.^*/-]+|\[[^][]*\]|\{[^{}]*\}", lines[at]))
        kind = rng.random()
        if kind < 0.15 or not words:
            del lines[at]
        elif kind < 0.25:
            lines.insert(at, rng.choice(lines))
        else:
            start, end = rng.choice(words).span()
            new = rng.choice(ODD) if kind < 0.8 else rng.choice(re.findall(r"\w+", text))
            lines[at] = lines[at][:start] + new + lines[at][end:]
    return "\n".join(lines)


@pytest.mark.parametrize("path", EXAMPLES + TEMPLATES, ids=lambda path: path.name)
def test_mutated_files_end_in_an_answer_or_a_placed_message(path, run, tmp_path):
    for seed in range(40):
        (tmp_path / "odd.yaml").write_text(mutated(path.read_text("utf-8"), random.Random(seed)), "utf-8")
        done = run("solve", "odd.yaml", "--modes", "1", "--json")
        errors = done.json.get("errors", [])
        assert done.status in ((2, 3) if errors else (0,)), seed
        assert done.status != 2 or all(error["line"] or error["code"] == "limit" for error in errors), seed
