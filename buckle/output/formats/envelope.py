"""Each member's largest forces over the combinations of its file, and the combination that gives each."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from buckle.api.results import Data
from buckle.output.document import Block, Heading, Paragraph, Table, more_rows, top_rows
from buckle.output.outcome import Outcome
from buckle.output.views.view import Extremes
from buckle.wording import listing, number

# The most forces in one table.
_COLUMNS = 4


class Envelope(NamedTuple):
    file: str | None
    sample: Extremes
    #: For each force, a pair for each member: the size, if it is known, and its combination if it is not zero.
    forces: dict[str, list[tuple[float | None, str | None]]]
    #: The combinations that have no answer.
    missing: list[str]

    def data(self) -> Data:
        members = {
            name: {key: dict(zip(("value", "combination"), own[i], strict=True)) for key, own in self.forces.items()}
            for i, name in enumerate(self.sample.members)
        }
        return {"file": self.file, "missing": self.missing, "members": members}

    def blocks(self, *, named: bool) -> Iterator[Block]:
        sizes = np.array([[size or 0.0 for size, _ in own] for own in self.forces.values()])
        shown = top_rows((sizes / np.maximum(sizes.max(axis=1, keepdims=True), 1e-300)).max(axis=0), self.sample.whole)
        cells = [
            [
                f"{number(size, 4)} ({name})" if size else number(size)
                for size, name in (own[i] for own in self.forces.values())
            ]
            for i in shown
        ]
        yield Heading("Envelope" + f" of {self.file}" * named + ", with the combination that gives each")
        headings = [heading for heading, _ in self.sample.forces.values()]
        for some in np.array_split(
            np.flatnonzero(sizes.any(axis=1) | (len(sizes) <= _COLUMNS)), -(-len(sizes) // _COLUMNS)
        ):
            rows = [[self.sample.members[i], *(own[j] for j in some)] for i, own in zip(shown, cells, strict=True)]
            yield from [Table(["Member", *(headings[j] for j in some)], "l" * (1 + len(some)), rows)] * bool(len(some))
        yield from more_rows(len(cells), len(self.sample.members), "with the largest forces")
        if self.missing:
            yield Paragraph(f"It lacks {listing(self.missing)}, for which there is no answer.", strong=True)


def envelopes(outcomes: Sequence[Outcome]) -> Iterator[Envelope]:
    """For each file of which several combinations were analysed."""
    files: defaultdict[str | None, list[Outcome]] = defaultdict(list)
    for outcome in outcomes:
        files[outcome.file].append(outcome)
    for file, own in files.items():
        known = [(each.combination, each.headline.extremes) for each in own if each.headline and each.headline.extremes]
        if len(own) < 2 or not known:
            continue
        forces = {}
        for key in known[0][1].forces:
            sizes = np.array([extremes.forces[key][1] for _, extremes in known])
            pairs = zip(sizes.max(axis=0).tolist(), sizes.argmax(axis=0).tolist(), strict=True)
            forces[key] = [
                (None, None) if np.isnan(size) else (size, known[which][0] if size else None) for size, which in pairs
            ]
        yield Envelope(
            file, known[0][1], forces, [each.combination for each in own if each.errors and each.combination]
        )
