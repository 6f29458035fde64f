"""Finds the rolled section that a name means, or says which it might mean."""

from collections.abc import Sequence
from dataclasses import replace
from difflib import get_close_matches
from functools import lru_cache
from math import log
from typing import NamedTuple

from buckle.sections.designations import Designation, designation
from buckle.sections.rolled import FAMILIES, Rolled, family
from buckle.wording import choices, quoted

# Nominal depths of W shapes, in inches and in millimetres.
_DEPTHS = dict(
    zip(
        (4, 5, 6, 8, 10, 12, 14, 16, 18, 21, 24, 27, 30, 33, 36, 40, 44),
        (100, 130, 150, 200, 250, 310, 360, 410, 460, 530, 610, 690, 760, 840, 920, 1000, 1100),
        strict=True,
    )
)
_KILOGRAMS_PER_METRE = 0.45359237 / 0.3048
# A metric mass is the American weight, rounded: it is within this share of it, or these kilograms a metre.
_MASS_SHARE, _MASS_ROUNDING = 0.007, 0.6
# Two numbers in a name are the same within this: the Manual writes 5/16 as 0.312 and as 0.313.
_SAME = 0.0011
# How many sections are suggested, and the least number that one is compared with.
_SUGGESTED, _TINY = 3, 1e-3
# A section whose depth is out by this factor is no near miss.
_FAR = 2
# Families that are taken for one another.
_MISTAKEN = {"UB": ["UC"], "UC": ["UB"], "SHS": ["RHS"], "C": ["MC", "PFC"], "MC": ["C"]}
# The families whose names hold all their sizes, with the shape that takes any others.
_BY_SIZES = {
    "CHS": "'tube', with 'd' and 't'",
    **dict.fromkeys(("RHS", "SHS"), "'box', with 'h', 'b', 't' and 'r'"),
    "L": "'angle', with 'h', 'b', 't' and 'r'",
}
_HOLLOW = ("CHS", "RHS", "SHS")
_KNOWN = (
    "It has IPE, HEA, HEB, HEM, HD, UB, UC, UPE, UPN, PFC, L, CHS, SHS and RHS; "
    "and AISC's W, S, M, HP, C, MC, WT, MT, ST, L, HSS and Pipe."
)


class CatalogueError(LookupError):
    """A sentence without its subject, such as "is not a known section"."""


class Found(NamedTuple):
    section: Rolled
    #: A sentence without its subject, if the name may mean another section.
    doubt: str | None = None


def looks_rolled(name: str) -> bool:
    """Whether it is meant for the catalogue. C1 and S2 are not: people call their own sections so."""
    parts = designation(name)
    if parts is None:
        return False
    if parts.family in FAMILIES:
        return len(parts.numbers) > 1 or len(parts.family) > 2
    return parts.family == "HE" or parts.family.startswith(("IPE", "IPN", "HEA", "PIPE"))


@lru_cache(maxsize=1024)
def find(name: str) -> Found:
    """IPE 300, HE 200 B, W14x99, SHS 100x5 cold and the like."""
    typed = designation(name)
    if typed is None:
        raise CatalogueError(f"is {quoted(name)}, which is not in the catalogue. {_KNOWN}")
    parts = _in_full(typed)
    if parts.finish and parts.family not in _HOLLOW:
        raise CatalogueError(f"is {quoted(name)}, but only CHS, SHS and RHS are called hot or cold.")
    rows = [row for row in _matches(parts) if not parts.finish or row.finish in (None, parts.finish)]
    if not rows:
        raise CatalogueError(f"is {quoted(name)}, which is not in the catalogue. {_advice(parts)}")
    if parts.family in _HOLLOW:
        return _hot_or_cold(*rows) if len(rows) > 1 else Found(replace(rows[0], finish=parts.finish or rows[0].finish))
    if len(rows) > 1:
        raise CatalogueError(
            f"is {quoted(name)}, which may be {choices(row.name for row in rows)}. Give the full name."
        )
    if parts.family == "W" and parts.numbers[0] in _DEPTHS and rows[0].unit != "in":
        return Found(rows[0], f"is {quoted(name)}, which the AISC Manual lacks. It is taken as {rows[0].name}.")
    return Found(rows[0])


def _hot_or_cold(hot: Rolled, cold: Rolled) -> Found:
    less = 1 - cold.geometry().I / hot.geometry().I
    return Found(
        hot,
        f"is taken as a hot-finished {hot.name}. A cold-formed one has {less:.1%} less I. "
        f"Write '{hot.name} hot' or '{hot.name} cold'.",
    )


def _in_full(parts: Designation) -> Designation:
    """A square or an equal angle may leave out its second side, and a square may be called an RHS."""
    numbers = parts.numbers
    if parts.family in ("SHS", "L") and len(numbers) == 2:
        return parts._replace(numbers=(numbers[0], *numbers))
    if parts.family == "RHS" and len(numbers) == 3 and numbers[0] == numbers[1]:
        return parts._replace(family="SHS")
    return parts


def _same(numbers: Sequence[float], others: Sequence[float]) -> bool:
    return len(numbers) == len(others) and all(abs(a - b) < _SAME for a, b in zip(numbers, others, strict=True))


def _matches(parts: Designation) -> list[Rolled]:
    rows, numbers = family(parts.family), parts.numbers
    exact = [row for row in rows if _same(row.numbers, numbers)]
    if len(numbers) != 2:
        return exact
    if parts.family == "HSS" and parts.fraction and exact:
        # The Manual keeps fractions for the walls of squares and rectangles.
        return exact + [row for row in rows if _same(row.numbers, (numbers[0], *numbers))]
    if parts.family == "PFC":
        return [row for row in rows if _same(row.numbers[:2], numbers)]
    return _metric_w(*numbers) if parts.family == "W" and not exact else exact


def _metric_w(depth: float, mass: float) -> list[Rolled]:
    """By depth and mass alone. Tables round the mass differently."""
    if depth in _DEPTHS:
        depth, mass = _DEPTHS[int(depth)], mass * _KILOGRAMS_PER_METRE
    near = max(_MASS_SHARE * mass, _MASS_ROUNDING)
    return [row for row in family("W") if row.numbers[0] == depth and abs(row.numbers[-1] - mass) <= near]


def _advice(parts: Designation) -> str:
    letters = parts.family
    kin = [letters] if letters in FAMILIES else sorted(name for name in FAMILIES if _akin(letters, name))
    kin += _MISTAKEN.get(letters, ())
    rows = [row for name in kin or get_close_matches(letters, sorted(FAMILIES)) for row in family(name)]
    rows.sort(key=lambda row: _distance(parts.numbers, row.numbers))
    if not rows or not 1 / _FAR < max(parts.numbers[:-1] or parts.numbers) / rows[0].numbers[0] < _FAR:
        return _KNOWN
    names = dict.fromkeys(f"{row.name} {row.finish}" if parts.finish and row.finish else row.name for row in rows)
    advice = f"Did you mean {choices(map(quoted, list(names)[:_SUGGESTED]))}?"
    return f"{advice} Other sizes go as the shape {_BY_SIZES[letters]}." if letters in _BY_SIZES else advice


def _akin(letters: str, name: str) -> bool:
    """HE for HEA, IPEA for IPE, or a pipe by its schedule."""
    return len(letters) > 1 and len(name) > 2 and name[:4].startswith(letters[: min(len(name), 4)])


def _distance(typed: Sequence[float], own: Sequence[float]) -> float:
    """The sides may be the wrong way round, or the width or the mass left out. The depth counts for most."""
    if len(typed) == 3:
        typed = (max(typed[:2]), min(typed[:2]), typed[2])
    if len(own) > len(typed) and all(a == b for a, b in zip(typed, own, strict=False)):
        return 0.0
    if len(typed) != len(own):
        typed, own = ((typed[0], typed[-1]), (own[0], own[-1])) if len(typed) > 1 else (typed, own[:1])
    gaps = [abs(log(max(a, _TINY) / b)) for a, b in zip(typed, own, strict=True)]
    return 3 * gaps[0] + sum(gaps[1:])
