"""Each place's critical forces and moment: from its line alone, and from the modes of the whole frame."""

from functools import partial

import numpy as np

from buckle.analysis.buckling.spectrum import Spectrum
from buckle.analysis.loaded import LoadedFrame
from buckle.analysis.statics.equilibrium import Equilibrium
from buckle.arrays import BoolArray, FloatArray
from buckle.design.frame.alone import Alone
from buckle.design.frame.places import Forces, Places
from buckle.design.frame.shares import shares, tips_in
from buckle.design.frame.spans import ALONG_Y, ALONG_Z, TIPS, TWISTS, Spans
from buckle.design.frame.survey import Seen, Survey, below
from buckle.design.member import Critical
from buckle.system.imperfection import Imperfection

#: From this factor on, the movement of joints hardly adds to the moments: EN 1993-1-1 5.2.1(3).
STIFF = 10
# From these factors on, EN 1993-1-1 lets buckling be ignored: 6.3.1.2(4), and with a margin 6.3.2.2(4).
_FAR_FORCES, _FAR_MOMENTS = 25, 10
# A span whose force is over this many times that in the perfect frame has it from the imperfections.
_OWN = 2
_EQUAL = 1 + 1e-7


def perfect_spans(loaded: LoadedFrame, places: Places) -> Spans:
    layout = loaded.statics.layout
    fields = layout.system.fields(Equilibrium(loaded.statics, Imperfection(layout)).first_order(loaded.scale(1)))
    return Spans(layout, places, places.forces(fields, places.with_peaks(fields)))


def _source(seen: Seen, forces: str) -> str:
    if seen.number:
        return f"mode {seen.number}{forces}, at a factor of {seen.mode.factor:.5g}"
    return f"a mode{forces}, with other members kept from buckling"


class Criticals:
    """For a frame in one state of contact. Tables have a row for each way of buckling, and a column for each member.

    A line has the critical force that it has alone; or less, if it buckles in a mode that moves its joints. It never
    has less than its force in the first mode that moves it at all, which is how fixed ends count.
    """

    def __init__(self, loaded: LoadedFrame, spans: Spans) -> None:
        self.spans, forces, places = spans, loaded.axial(1), spans.places
        self.alone = alone = Alone(spans, forces)
        acting = spans.acting(spans.perfect)
        factors = np.where(np.isnan(alone.factor), alone.formula / places.greatest(acting), alone.factor)
        # A link, or a line that is held all along, can still lean.
        factors = np.where(places.greatest(acting) > 0, np.nan_to_num(factors, nan=1e300, posinf=1e300), np.inf)
        self._floor, self._own = np.zeros(factors.shape), np.full(factors.shape, np.inf)
        self._floor_source, self._own_source = np.full((2, *factors.shape), "", dtype=object)
        #: The modes of the axial forces; and for the ways that bend, the one in which each member buckles, or -1.
        self.modes: list[Seen] = []
        self.own_mode = np.full((2, factors.shape[1]), -1)
        strings, in_space = loaded.in_strings(), spans.layout.frame.in_space
        if np.isfinite(factors[ALONG_Y]).any():
            pressed = strings, forces.pressing().plus(-1, strings)
            survey = Survey(
                loaded.structure, pressed, factors[:TIPS].min(axis=0), _FAR_FORCES, partial(shares, spans, pressed=True)
            )
            self.modes = survey.seen
            for way in range(TIPS if in_space else 1):
                self._read(survey, way, " of the axial forces" * in_space)
        if (tipping := alone.possible[TIPS] & np.isfinite(factors[TIPS])).any():
            bent = strings, forces.plus(-1, forces.pressing())
            tips = np.where(tipping, factors[TIPS], np.inf)
            self._read(
                Survey(loaded.structure, bent, tips, _FAR_MOMENTS, partial(shares, spans, pressed=False)),
                TIPS,
                " of the moments",
            )
            if self.modes:
                self._read_together(Spectrum(loaded.structure, strings, forces.plus(-1, strings)), factors)

    def _read_together(self, spectrum: Spectrum, alone: FloatArray) -> None:
        """Other members' compression can tip a beam too, as a post that stands on it does.

        So in a mode of all the forces, a line's own N / N_cr and M / M_cr must add up to at least one.
        """
        pressed = np.maximum(self._floor, np.minimum(self._own, alone))
        pressed = np.minimum(np.where(self.spans.places.flipped, pressed[ALONG_Y], pressed[ALONG_Z]), pressed[TWISTS])
        for number, mode in enumerate(below(spectrum, _FAR_MOMENTS)[0], 1):
            factor = 1 / np.maximum(1 / mode.factor - 1 / pressed, 0)
            lower = tips_in(self.spans, mode) & (
                factor * _EQUAL < np.maximum(self._floor, np.minimum(self._own, alone))[TIPS]
            )
            self._own[TIPS, lower] = self._floor[TIPS, lower] = factor[lower]
            source = f"mode {number}, at a factor of {mode.factor:.5g}, less what its own N / N_cr accounts for"
            self._own_source[TIPS, lower] = self._floor_source[TIPS, lower] = source

    def _read(self, survey: Survey, way: int, forces: str) -> None:
        sources = [_source(each, forces) for each in survey.seen]
        index, self._floor[way] = survey.first(lambda each: each.shares.moves[way] & (each.number > 0), survey.counted)
        none = f"no mode{forces} under a factor of {survey.counted:.5g} moves it"
        self._floor_source[way] = np.array([*sources, none], dtype=object)[index]
        index, self._own[way] = survey.first(lambda each: each.shares.buckles[way], np.inf)
        self._own_source[way] = np.array([*sources, "at least this, by the count"], dtype=object)[index]
        self._own[way] = np.where(index < 0, survey.reached, self._own[way])
        if way <= ALONG_Z:
            self.own_mode[way] = index

    def buckles_in(self, chosen: BoolArray) -> BoolArray:
        """For the ways that bend: whether a member's own mode is one of those `chosen` among the `modes`."""
        return np.append(chosen, False)[self.own_mode]

    def of(self, forces: Forces, imperfect: BoolArray) -> Critical:
        """For each way, under these forces. The `imperfect` ones among the `modes` are imperfections too."""
        spans, alone, places = self.spans, self.alone, self.spans.places
        member, layout = places.member, spans.layout
        perfect, acting = spans.acting(spans.perfect, like=forces), spans.acting(forces)
        patterned = (perfect > 0) & (acting <= _OWN * perfect)
        wanted = places.greatest(1.0 * ((acting > 0) & ~patterned)) > 0
        analysed = patterned & ~np.isnan(alone.factor)[:, member]
        uniform = np.array([alone.uniform(way, own) for way, own in enumerate(wanted)])
        local = np.where(analysed, alone.factor[:, member] * perfect, uniform[:, member])
        words = np.where(np.arange(TIPS + 1)[:, None] < TWISTS, "pinned", "on forks")
        source = np.where(
            analysed,
            words + " between its joints, under its own forces",
            words + " between its joints, under a uniform force",
        ).astype(object)
        source[alone.given[:, member]] = "from 'buckling_length', which overrules the analysis"
        source[:, layout.bar[member]] = np.where(alone.given[:, member], source, "a bar, pinned at its ends")[
            :, layout.bar[member]
        ]

        counts = patterned & (alone.possible & ~alone.given & ~layout.bar)[:, member]
        floor = np.where(counts, self._floor[:, member] * perfect, 0)
        own = np.maximum(np.where(counts, self._own[:, member] * perfect, np.inf), floor)
        raised = floor * _EQUAL >= local
        held, held_source = np.where(raised, floor, local), np.where(raised, self._floor_source[:, member], source)
        lower = own * _EQUAL < held
        least, least_source = np.where(lower, own, held), np.where(lower, self._own_source[:, member], held_source)
        # No imperfection stands for a twist.
        covered = np.zeros(self._own.shape, dtype=bool)
        covered[:TWISTS] = self.buckles_in(imperfect) | (self._own[:TWISTS] >= STIFF)
        covered = covered[:, member]
        # Nor does one stand for joints that move as the line tips, or for a sway that its moment helps on.
        minor = 1 - places.flipped[member], np.arange(len(member))
        tips = places.greatest(1.0 * (least[TIPS] < _FAR_MOMENTS * acting[TIPS])) > 0
        covered[minor] &= ~lower[TIPS] & ~(spans.lines[TIPS].any(tips)[member] & (self._own[:, member][minor] < STIFF))
        return Critical(
            least, np.where(covered, held, least), least_source, np.where(covered, held_source, least_source)
        )
