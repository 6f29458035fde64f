"""From the flags of `buckle column` to a column."""

from dataclasses import replace
from math import inf
from typing import Any

from buckle.classical.column import ENDS, Column
from buckle.cli.options import assignments, refuse_unless
from buckle.cli.quantities import Quantities
from buckle.errors import MIXED_UNITS, Notice
from buckle.model.frame import Law, Properties, Section, Taper
from buckle.model.loads import Pair
from buckle.reading.fields import NOT_NEGATIVE, POSITIVE, Keyword, Number
from buckle.reading.format import LAW
from buckle.reading.parts.sections import grade_values
from buckle.reading.plausibility.magnitudes import ADVICE, mismatched, unreal
from buckle.reading.plausibility.proportions import disproportions
from buckle.reading.values import units as u
from buckle.sections.catalogue import looks_rolled
from buckle.sections.grades import GRADES
from buckle.system.choice import lay_out
from buckle.wording import choices

_FIELDS = {
    "length": Number(u.LENGTH, POSITIVE),
    "EI": Number(u.RIGIDITY, POSITIVE),
    "E": Number(u.STRESS, POSITIVE),
    "I": Number(u.INERTIA, POSITIVE),
    "A": Number(u.AREA, POSITIVE),
    "Wel": Number(u.MODULUS, POSITIVE),
    "fy": Number(u.STRESS, POSITIVE),
    "load": Number(u.FORCE, POSITIVE),
    "bow": Number(u.LENGTH),
    "eccentricity": Number(u.LENGTH),
    "side_spread": Number(u.PER_LENGTH),
    "GAs": Number(u.FORCE, POSITIVE),
    "foundation": Number(u.STRESS, NOT_NEGATIVE),
    "kr_base": Number(u.MOMENT, NOT_NEGATIVE),
    "kr_top": Number(u.MOMENT, NOT_NEGATIVE),
    "kx_top": Number(u.PER_LENGTH, NOT_NEGATIVE),
    "taper": Number(u.RIGIDITY, POSITIVE),
    "taper_power": Number(sign=POSITIVE),
    "self_weight": Number(u.PER_LENGTH, NOT_NEGATIVE),
}


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


class ColumnFlags:
    """`values` holds the numbers that were given, in the units of the results."""

    def __init__(self, flags: dict[str, Any]) -> None:
        self.flags = flags
        pairs = [part for text in flags["brace"] + flags["step"] + flags["side_load"] for part in text.split(":")]
        kind, *sizes = (flags["section"] or "").split(",")
        shape = assignments(tuple(sizes), "each part of --section after the first")
        pairs += shape.values()
        self.quantities = quantities = Quantities(flags["units"], [*(flags[name] for name in _FIELDS), *pairs])
        self.values = {
            name: quantities.number(flag(name), flags[name], field)
            for name, field in _FIELDS.items()
            if flags[name] is not None
        }

        self.shape = None
        if flags["section"] is not None:
            refuse_unless(
                not self.values.keys() & {"I", "A", "Wel", "EI"}, "give --section, or --I, --A and --Wel, not both."
            )
            keys = {"type": "rolled", "name": kind} if looks_rolled(kind) else {"type": kind.strip()}
            found = quantities.section("--section", keys | shape)
            self.shape = found.pop("shape")
            self.values = {name: found[name] for name in ("I", "A", "Wel", "lattice") if found[name]} | self.values
        if flags["grade"]:
            grade = quantities.read("--grade", flags["grade"], Keyword(*GRADES))
            refuse_unless(quantities.units, "--grade needs units: give --length with one, or --units.")
            self.values = {
                k: v for k, v in grade_values(grade, self.shape, quantities.units).items() if v
            } | self.values
        self.needs("section", "E")

    def needs(self, name: str, *others: str) -> None:
        """Refuse a flag without those that it needs."""
        if self.flags[name] not in (None, False, ()) or name in self.values:
            for other in others:
                refuse_unless(other in self.values or self.flags[other], f"{flag(name)} needs {flag(other)}.")

    def column(self) -> Column:
        values, (base, top) = self.values, self._ends()
        for spring, end, held in (("kr_base", base, 1), ("kr_top", top, 1), ("kx_top", top, 0)):
            refuse_unless(
                not (values.get(spring) and ENDS[end][held]),
                f"{flag(spring)} has no effect on a {end} end, which is held already.",
            )
        self.needs("taper", "taper_power")
        self.needs("taper_power", "taper")
        refuse_unless(not (self.flags["step"] and "taper" in values), "give --taper or --step, not both.")
        if self.quantities.units:
            refuse_unless(
                "length" in values and values.keys() & {"EI", "E"},
                "with units, give --length, and --EI or --E and --I.",
            )
        length = values.get("length", 1.0)
        return Column(
            base,
            top,
            length,
            self._properties(),
            kr_base=values.get("kr_base", 0.0),
            kr_top=values.get("kr_top", 0.0),
            kx_top=values.get("kx_top", 0.0),
            weight=values.get("self_weight", 0.0),
            braces=self._along("brace", length, Number(u.PER_LENGTH, POSITIVE, {"rigid": inf}), "rigid"),
            steps=self._along("step", length, _FIELDS["EI"], ""),
            units=self.quantities.units,
        )

    def _ends(self) -> tuple[str, str]:
        base, _, top = self.flags["bc"].strip().casefold().partition("-")
        refuse_unless(
            base in ENDS and top in ENDS,
            f"--bc takes BASE-TOP, each of them {choices(ENDS)}, not '{self.flags['bc']}'.",
        )
        return base, top

    def _properties(self) -> Properties:
        values = self.values
        refuse_unless(not ("EI" in values and values.keys() & {"E", "I"}), "give --EI, or --E and --I, not both.")
        self.needs("E", "I")
        self.needs("I", "E")
        return Properties(
            EI=values["E"] * values["I"] if "E" in values else values.get("EI", 1.0),
            GAs=values.get("GAs") or values.get("lattice", inf) * values.get("E", 1.0),
            foundation=values.get("foundation", 0.0),
            taper=Taper(values["taper"], values["taper_power"]) if "taper" in values else None,
            section=Section(
                values.get("E"),
                values.get("A"),
                values.get("I"),
                Wel=values.get("Wel"),
                fy=values.get("fy"),
                curve=self.flags["curve"],
                shape=self.shape,
                law=self._law(),
            ),
        )

    def _law(self) -> Law | None:
        if not self.flags["inelastic"]:
            return None
        text = self.flags["stress_strain"] or "parabola"
        name, _, exponent = text.partition("=")
        return self.quantities.record(
            "--stress-strain", {name: exponent} if name.casefold() == "ramberg_osgood" else text, LAW
        )

    def warnings(self, column: Column) -> list[Notice]:
        """Doubts on how the values were read, and on their units."""
        values = self.values | {"stress_strain": column.properties.section.law}
        found = [*unreal(values, column.units), *mismatched(values, column.units)]
        messages = [f"the column has {oddity.finding}. {oddity.advice}" for oddity in found]
        # As one member, whatever its braces and steps.
        properties = replace(column.properties, bow=self.values.get("bow", 0.0))
        whole = lay_out(replace(column, properties=properties, braces=(), steps=()).frame())
        messages += [f"the column has {odd.finding}. {ADVICE}" for odd in disproportions(whole)]
        return [*self.quantities.warnings, *(Notice(MIXED_UNITS, message) for message in messages)]

    def side_loads(self, column: Column) -> tuple[Pair, ...]:
        return self._along("side_load", column.length, Number(u.FORCE), "", top=True)

    def _along(self, name: str, length: float, field: Number, default: str, *, top: bool = False) -> tuple[Pair, ...]:
        """HEIGHT:VALUE pairs."""
        found: dict[float, float] = {}
        for text in self.flags[name]:
            place, _, value = text.partition(":")
            height = self.quantities.number(f"the height in {flag(name)}", place, _FIELDS["length"])
            refuse_unless(
                1e-6 < height / length < 1 + (1e-9 if top else -1e-6),
                f"{flag(name)} at {height:g} is not between the ends, at 0 and {length:g}.",
            )
            refuse_unless(height not in found, f"{flag(name)} gives the height {height:g} twice.")
            found[height] = self.quantities.number(
                f"the value after the colon in {flag(name)}", value or default, field
            )
        return tuple(found.items())
