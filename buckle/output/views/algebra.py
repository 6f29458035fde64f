"""Matrices and sums, as they are written out in a working."""

from collections.abc import Iterable, Sequence

import numpy as np

from buckle.arrays import FloatArray, largest
from buckle.output.document import Block, Heading, Table
from buckle.wording import number


def cleaned(values: np.ndarray) -> FloatArray:
    return np.where(np.abs(values) > 1e-11 * largest(values), values, 0.0)


def matrix_blocks(title: str, names: Sequence[str], matrix: FloatArray) -> list[Block]:
    rows = [[name, *map(number, row)] for name, row in zip(names, cleaned(matrix), strict=True)]
    return [Heading(title), Table(["", *names], "l" + "r" * len(names), rows)]


def linear_sum(terms: Iterable[tuple[float, str]]) -> str:
    text = " ".join(f"{'+-'[int(value < 0)]} {number(abs(value))} {name}".rstrip() for value, name in terms if value)
    return text.removeprefix("+ ") or "0"
