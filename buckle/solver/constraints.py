"""The constraints of rigid and inextensible members: an independent set, and the motions that they allow."""

import heapq
from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy import sparse

from buckle.arrays import FloatArray, IntArray

#: A unit row with less than this left after elimination depends on the others. So members that are in
#: line to seven digits are in line.
DEPENDENT = 1e-7
# An entry of a unit row that is left under this is rounding. A pivot is at least this share of its row's largest.
_ROUNDING, _PIVOT = 1e-14, 0.1
# A basis is given up if it has more entries than the first and the second for each constraint, or one above the third.
_ROOM, _ROOM_EACH, _LARGEST_SHARE = 1000, 4, 100


@dataclass(frozen=True)
class Echelon:
    """Independent rows, a column for each that makes a regular square, and what was left of each row."""

    rows: IntArray
    columns: IntArray
    pivots: FloatArray
    #: A column for each allowed motion. None where those are not sparse, as in an arch.
    basis: sparse.csr_array | None = None


def independent_rows(matrix: sparse.csr_array) -> Echelon:
    """Sparse Gaussian elimination on rows of unit size, sparsest column first, with rook pivoting."""
    pointers, indices, data = matrix.indptr.tolist(), matrix.indices.tolist(), matrix.data.tolist()
    rows = [dict(zip(indices[a:b], data[a:b], strict=True)) for a, b in pairwise(pointers)]
    users: defaultdict[int, set[int]] = defaultdict(set)
    for number, row in enumerate(rows):
        for column in row:
            users[column].add(number)
    queue = [(len(numbers), column) for column, numbers in users.items()]
    heapq.heapify(queue)
    found: list[tuple[int, int, float]] = []
    while queue:
        count, first = heapq.heappop(queue)
        if count != len(users[first]) or not count:
            continue
        number, column, largest = _pivot(rows, users, first)
        row = rows[number]
        for other in row:
            users[other].discard(number)
        if largest > DEPENDENT:
            found.append((number, column, largest))
            for target in list(users[column]):
                _subtract(rows[target], target, row, column, users)
        for other in {first, *row}:
            heapq.heappush(queue, (len(users[other]), other))
    table = np.array(sorted(found)).reshape(-1, 3)
    basis = _allowed_motions([(column, rows[number]) for number, column, _ in found], matrix.shape[1])
    return Echelon(table[:, 0].astype(np.intp), table[:, 1].astype(np.intp), table[:, 2], basis)


def _allowed_motions(triangle: list[tuple[int, dict[int, float]]], size: int) -> sparse.csr_array | None:
    """Back substitution: each pivot's freedom in terms of those that are no pivot."""
    follows: dict[int, dict[int, float]] = {}
    room = _ROOM + _ROOM_EACH * len(triangle)
    for column, row in reversed(triangle):
        terms: defaultdict[int, float] = defaultdict(float)
        for other, value in row.items():
            if other != column:
                for leader, share in follows.get(other, {other: 1.0}).items():
                    terms[leader] -= share * value / row[column]
        follows[column] = {leader: share for leader, share in terms.items() if abs(share) > _ROUNDING}
        room -= len(terms)
        if room < 0 or max(map(abs, terms.values()), default=0) > _LARGEST_SHARE:
            return None
    leads = np.ones(size, dtype=bool)
    leads[list(follows)] = False
    leaders = np.flatnonzero(leads)
    entries = np.array([(column, *term) for column, row in follows.items() for term in row.items()]).reshape(-1, 3)
    freedom, followed = (np.append(leaders, entries[:, j]).astype(np.int32) for j in (0, 1))
    place = (np.cumsum(leads, dtype=np.int32) - 1)[followed]
    return sparse.csr_array(
        (np.append(np.ones(len(leaders)), entries[:, 2]), (freedom, place)), shape=(size, len(leaders))
    )


def _pivot(rows: list[dict[int, float]], users: dict[int, set[int]], column: int) -> tuple[int, int, float]:
    """An entry that is the largest in its column and not small in its row; and that row's size."""
    while True:
        number = max(users[column], key=lambda n: abs(rows[n][column]))
        row = rows[number]
        largest = max(map(abs, row.values()))
        if abs(row[column]) >= _PIVOT * largest:
            return number, column, largest
        column = max(row, key=lambda c: abs(row[c]))


def _subtract(
    target: dict[int, float], number: int, row: dict[int, float], column: int, users: dict[int, set[int]]
) -> None:
    multiple = target[column] / row[column]
    for other, value in row.items():
        left = target.get(other, 0.0) - multiple * value
        if other != column and abs(left) > _ROUNDING:
            target[other] = left
            users[other].add(number)
        elif other in target:
            del target[other]
            users[other].discard(number)
