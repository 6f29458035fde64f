import random

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from buckle.reading.syntax.plain import read_plain
from tests.frames import grid

WORDS = st.sampled_from(
    ["a", "b", "-1.5e+3", "2*H", "5 kN/m^2", "é", "c", "-", "*a", "a:b", "", "- a", "a  b", "'a'", "a #b", "---"]
)
VALUES = st.recursive(
    st.sampled_from(["x", "1"]) | WORDS,
    lambda inner: (
        st.lists(inner, max_size=3).map(lambda items: f"[{', '.join(items)}]")
        | st.lists(st.tuples(WORDS, inner), max_size=3).map(
            lambda items: "{" + ", ".join(f"{k}: {v}" for k, v in items) + "}"
        )
    ),
    max_leaves=4,
)
LINES = st.tuples(
    st.sampled_from(["  k: ", "  j: ", "  - ", "- ", "m: ", "n:", " i: ", "    h: ", "  - g: ", "# ", "", "  "]), VALUES
)


@settings(max_examples=1500)
@given(st.lists(LINES, min_size=1, max_size=3))
def test_what_the_short_cut_reads_is_what_yaml_reads(lines):
    text = "top:\n" + "\n".join(map("".join, lines))
    quick = read_plain(text)
    assert quick is None or quick == yaml.load(text, yaml.BaseLoader)


# What YAML gives a meaning to, and words that come close to it.
SIGNS = [
    "...",
    "---",
    "..",
    "-",
    "- ",
    ": ",
    ":",
    ", ",
    ",",
    "{",
    "}",
    "[",
    "]",
    " ",
    "\n",
    "\n  ",
    " #",
    "#",
    "? ",
    "<<",
]
SIGNS += [
    "*",
    "&",
    "!",
    "|",
    ">",
    "%",
    "'",
    '"',
    "\\",
    "\t",
    "\r",
    "\x85",
    "\u2028",
    "é",
    "²",
    "k" * 1100,
    "(",
    "~",
    "=",
]


@pytest.mark.parametrize("seed", range(4))
def test_the_short_cut_gives_what_the_parser_does_or_declines(seed):
    rng, taken = random.Random(seed), 0
    for _ in range(5000):
        text = "top: 1\nnodes:\n  A: [0, -1.5]\n  B: {x: 2*H, y: [a, b]}\nloads:\n- {n: 5 kN}\n- x\nend: x y\n"
        for _ in range(rng.randint(1, 2)):
            at = rng.choice([rng.randrange(len(text)), text.find("\n", rng.randrange(len(text))) + 1])
            text = text[:at] + "".join(rng.choices(SIGNS, k=rng.randint(1, 2))) + text[at + rng.randint(0, 2) :]
        if (quick := read_plain(text)) is not None:
            taken += 1
            assert quick == yaml.load(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader)), text
    assert taken > 100


def test_generated_frames_take_the_short_cut():
    text = "# A frame\n\n" + yaml.dump(grid(2, 2), default_flow_style=None, width=1000)
    assert read_plain(text) == yaml.load(text, yaml.BaseLoader)


@pytest.mark.parametrize("text", ["a: 1\na: 2", "a:\n  b: 1\n  b: 2", "a: {b: 1, b: 2}"])
def test_a_key_given_twice_is_left_to_the_parser(text):
    assert read_plain(text) is None
