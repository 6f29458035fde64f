"""The output of `section`."""

from collections.abc import Iterator

from buckle.api.hand.section import SectionConstants
from buckle.api.results import Data
from buckle.output.document import Block, Paragraph, Table
from buckle.output.views.view import ResultView
from buckle.wording import number

#: Each constant's power of length and meaning.
_CONSTANTS = {
    "A": (2, "area"),
    "I": (4, "second moment, for bending along y"),
    "I_lateral": (4, "the same along z"),
    "I_product": (4, "product of area"),
    "J": (4, "torsion constant"),
    "Cw": (6, "warping constant"),
    "shear_centre": (1, "y and z, from the centroid"),
    "monosymmetry": (1, "y and z; the first is Eurocode's z_j"),
    "Wel": (3, "elastic modulus, to the further fibre"),
    "Wpl": (3, "plastic modulus"),
    "Wel_lateral": (3, ""),
    "Wpl_lateral": (3, ""),
    "radius": (1, "of gyration"),
    "radius_lateral": (1, ""),
    "As": (2, "shear area, for stiffness"),
    "As_lateral": (2, ""),
    "top": (1, "y of the extreme fibres"),
    "bottom": (1, ""),
    "sides": (1, "their z"),
}
_POWERS = {1: "", 2: "²", 3: "³", 4: "⁴", 6: "⁶"}
_FINISHES = {"hot": "hot-finished", "cold": "cold-formed"}
_POSES = {
    "I": "The web lies along y, which points to the top.",
    "channel": "The web lies along y, which points to the top, and is on the -z side.",
    "tee": "The web lies along y, with the flange on top.",
    "angle": "The leg h lies along y, which points to the top. The heel is at the bottom, on the -z side.",
}
_TURNED = "It is turned to bend about its minor axis: the web lies along z, and what was the top points to +z."


class SectionView(ResultView[SectionConstants]):
    def blocks(self) -> Iterator[Block]:
        result = self.result
        title = ", ".join(filter(None, (result.name, _FINISHES.get(result.finish or ""))))
        sizes = ", ".join(f"{key} = {number(size, 6)}" for key, size in result.sizes.items())
        lengths = f" [{result.units.length}]" if result.units else ""
        pose = _TURNED if result.axis == "minor" else _POSES.get(result.shape, "The depth lies along y.")
        yield Paragraph(f"{title}: " * bool(title) + f"{result.shape} with {sizes}{lengths}", strong=True)
        yield Paragraph(pose)
        yield Table(("constant", "value", "unit", "meaning"), "lrll", list(self._lines()))
        if principal := result.principal:
            yield Paragraph(
                f"The principal axes are skew: I is {self._value(principal.major, 4)} for bending at "
                f"{principal.angle:.1f}° from y towards z, and {self._value(principal.minor, 4)} across that. A strut "
                f"buckles with the lesser, whose radius is {self._value((principal.minor / result.A) ** 0.5, 1)}."
            )
        if result.published:
            yield Paragraph("* From the AISC Manual. The others are worked out from the sizes.")

    def _lines(self) -> Iterator[tuple[str, ...]]:
        for key, (power, meaning) in _CONSTANTS.items():
            value = getattr(self.result, key)
            if value is not None and (value or key != "I_product"):
                text = ", ".join(map(number, value)) if isinstance(value, tuple) else number(value)
                yield key + " *" * (key in self.result.published), text, self._unit(power), meaning

    def _unit(self, power: int) -> str:
        return self.result.units.length + _POWERS[power] if self.result.units else ""

    def _value(self, value: float, power: int) -> str:
        return f"{number(value)} {self._unit(power)}".rstrip()

    def rows(self) -> list[Data]:
        result = self.result
        row: Data = {"name": result.name, "shape": result.shape, "length_unit": result.units and result.units.length}
        for key in _CONSTANTS:
            value = getattr(result, key)
            ends = ("least", "greatest") if key == "sides" else ("y", "z")
            pair = key in ("shear_centre", "monosymmetry", "sides")
            row |= {f"{key}_{end}": value and value[i] for i, end in enumerate(ends)} if pair else {key: value}
        return [row | {f"principal_{key}": getattr(result.principal, key, None) for key in ("major", "minor", "angle")}]
