"""The kinds of value in a file. Each checks what was typed, and describes itself as JSON Schema."""

import math
import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from typing import Any

from buckle import limits
from buckle.reading.context import RAW, Context, Entry, ReportedError
from buckle.reading.faults import COMMA, FaultError
from buckle.reading.syntax.tree import Container, Spot
from buckle.reading.values.names import Ambiguity
from buckle.reading.values.units import ANGLE, PLAIN, Dimension
from buckle.wording import choices, quoted, suggestion

Schema = dict[str, Any]
RIGID = {"rigid": math.inf}
ANY_SIGN, NOT_NEGATIVE, POSITIVE = range(3)
#: Keys that come from other habits: each with a key that marks the mappings where it is typed, and advice.
_MISTAKEN = {
    **dict.fromkeys(
        ("ix", "iy", "iz", "ixx", "iyy", "izz"),
        ("I", " Countries disagree on axes: write 'I' for the plane of the web, and 'I_lateral' for the other."),
    ),
    "it": ("J", " The torsion constant is 'J'."),
    "iw": ("Cw", " The warping constant is 'Cw'."),
    "axis": ("shape", " It goes inside the 'shape', as in {type: rolled, name: IPE 300, axis: minor}."),
    "level": ("node", " A node has no section. Put the load on a member, with 'member' and 'at'."),
}
_NOTHING = ("", "~", "null")


class Field(ABC):
    @abstractmethod
    def read(self, value: Any, context: Context) -> Any:
        """The checked value. A fault in it is raised, and those inside it are reported."""

    @abstractmethod
    def schema(self) -> Schema: ...

    def at(self, container: Any, key: str | int, context: Context, label: str | None = None) -> Any:
        """Read an entry of a container; None after reporting a fault."""
        try:
            value = self.read(container[key], context)
        except FaultError as fault:
            report(fault, container, key, context, label)
            return None
        if context.ambiguities:
            context.place_ambiguities(_subject(context, label), Spot(container, key))
        return value


#: The keys of a mapping, each with its field and its meaning.
Keys = dict[str, tuple[Field, str]]


def _subject(context: Context, label: str | None) -> str:
    return context.owner if label is None else f"{label} of {context.owner}" if context.subject else label


def report(fault: FaultError, container: Container, key: str | int, context: Context, label: str | None) -> None:
    if not isinstance(fault, ReportedError):
        context.fault("bad-value", f"{_subject(context, label)} {fault}", Spot(container, key))


class Text(Field):
    """A name or a title, kept as typed."""

    def read(self, value: Any, context: Context) -> str:
        if type(value) is not str:
            raise FaultError(f"must be a name or text, not {quoted(value)}. Put it in quotation marks.")
        return value

    def schema(self) -> Schema:
        return {"type": ["string", "number", "boolean"]}


class Keyword(Field):
    """One of a few words, in any letter case. A mapping gives each a meaning."""

    def __init__(self, *words: str, meanings: Mapping[str, Any] | None = None) -> None:
        self.words = meanings or {word: word for word in words}
        self._folded = {word.casefold(): meaning for word, meaning in self.words.items()}

    def read(self, value: Any, context: Context) -> Any:
        if type(value) is str and value.casefold() in self._folded:
            return self._folded[value.casefold()]
        hint = suggestion(value, self.words) if type(value) is str else ""
        raise FaultError(f"must be {choices(self.words)}, not {quoted(value)}.{hint}")

    def schema(self) -> Schema:
        return {"enum": list(self.words)}


class Flag(Keyword):
    def __init__(self) -> None:
        super().__init__(meanings={"true": True, "false": False})
        self._folded |= {"yes": True, "on": True, "no": False, "off": False}

    def schema(self) -> Schema:
        return {"type": "boolean"}


class Number(Field):
    """A number, arithmetic, a number with a unit, or one of some `words`."""

    def __init__(
        self, dimension: Dimension = PLAIN, sign: int = ANY_SIGN, words: Mapping[str, float] | None = None
    ) -> None:
        self.dimension, self.sign, self.words = dimension, sign, words or {}

    def read(self, value: Any, context: Context) -> float:
        try:
            number = float(value)
        except (ValueError, TypeError):
            number = math.nan
        if not abs(number) <= limits.LARGEST:
            if type(value) is not str or not value:
                raise FaultError(f"must be {choices(['a number', *self.words])}, not {quoted(value)}.")
            if value.casefold() in self.words:
                return self.words[value.casefold()]
            number = self._worked_out(value, context)
        if number and not limits.SMALLEST <= abs(number) <= limits.LARGEST:
            raise FaultError(f"is {number:g}, but sizes must lie between {limits.SMALLEST:g} and {limits.LARGEST:g}.")
        if self.sign and number <= 0 and (number or self.sign == POSITIVE):
            raise FaultError(f"must be {'positive' if self.sign == POSITIVE else 'zero or positive'}, not {number:g}.")
        return number + 0.0

    def _worked_out(self, text: str, context: Context) -> float:
        if text not in context.parameters:
            if text.casefold().lstrip("+-.") in ("nan", "inf", "infinity"):
                raise FaultError(f"must be {choices(['a finite number', *self.words])}, not {quoted(text)}.")
            if self.words and text.isalpha() and text.casefold() != "pi":
                hint = suggestion(text, [*self.words, *context.parameters])
                raise FaultError(f"must be {choices(['a number', *self.words])}, not {quoted(text)}.{hint}")
        quantity = context.quantity(text, self.dimension)
        value, dimension = quantity.value, quantity.dimension
        if dimension is not None and not quantity.loose and not quantity.fits(self.dimension):
            wanted, got = (self.dimension._replace(angle=0).words(context.units), dimension.words(context.units))
            raise FaultError(
                f"needs {'a unit like ' * any(self.dimension[:3])}{wanted}, but {quoted(text)} comes to {got}."
            )
        if self.dimension == ANGLE and dimension is None and re.search(r"\bpi\b", text) and "180" not in text:
            context.note(
                Ambiguity(text, f"is in degrees, so {quoted(text)} is {value:.4g} of them. Add 'rad' for radians.")
            )
        # The one field that is an angle in its own right is in degrees.
        return math.degrees(value) if self.dimension == ANGLE and dimension and dimension.angle else value

    def schema(self) -> Schema:
        bound: Schema = [{}, {"minimum": 0}, {"exclusiveMinimum": 0}][self.sign]
        return {"type": ["number", "string"], **bound, **({"examples": list(self.words)} if self.words else {})}


class Whole(Number):
    def __init__(self, least: int, most: int) -> None:
        super().__init__()
        self.least, self.most = least, most

    def read(self, value: Any, context: Context) -> int:
        number = super().read(value, context)
        if not (number.is_integer() and self.least <= number <= self.most):
            raise FaultError(f"must be a whole number from {self.least} to {self.most:,}, not {number:g}.")
        return int(number)

    def schema(self) -> Schema:
        return {"type": ["integer", "string"], "minimum": self.least, "maximum": self.most}


class Items(Field):
    """A list, as a tuple: of exactly the `parts` named, if any are."""

    def __init__(self, item: Field, *parts: str) -> None:
        self.item, self.parts = item, parts

    def read(self, value: Any, context: Context) -> tuple[Any, ...]:
        form = f"[{', '.join(self.parts)}]" if self.parts else "a list"
        if type(value) is not list:
            raise FaultError(f"must be {form}, not {quoted(value)}.")
        if self.parts and len(value) != len(self.parts):
            hint = (
                f" A decimal comma splits a number in two. {COMMA}."
                if len(value) > len(self.parts)
                else " Put a comma between values."
            )
            raise FaultError(f"must be {form}, but has {len(value)} value{'s' * (len(value) != 1)}.{hint}")
        return tuple([self.item.read(item, context) for item in value])

    def schema(self) -> Schema:
        size = {"minItems": len(self.parts), "maxItems": len(self.parts)} if self.parts else {}
        return {"type": "array", "items": self.item.schema(), **size}


class Either(Field):
    """Several forms, of which `pick` gives the number of the one that was meant."""

    def __init__(self, pick: Callable[[Any], int], *forms: Field) -> None:
        self.pick, self.forms = pick, forms

    def read(self, value: Any, context: Context) -> Any:
        return self.forms[self.pick(value)].read(value, context)

    def schema(self) -> Schema:
        return {"anyOf": [form.schema() for form in self.forms]}


def is_list(value: Any) -> int:
    return type(value) is list


def is_mapping(value: Any) -> int:
    return type(value) is dict


def one_or_list(item: Field, *parts: str) -> Field:
    """One value that stands for all, or `Items`."""
    return Either(is_list, item, Items(item, *parts))


def has_key(*keys: str) -> Callable[[Any], int]:
    """For `Either`: picks the second form for a mapping with one of these keys."""
    return lambda value: type(value) is dict and any(key.casefold() in keys for key in value)


def _split_number(key: str, value: Any, container: Container, context: Context) -> bool:
    """Report a key with no value that is the rest of a number, or of `key:value`."""
    if value or not key:
        return False
    if key[0].isdigit():
        message = f"{context.owner} has a comma before {quoted(key)}, which splits a number in two. {COMMA}."
    elif re.search("[:=]", key):
        message = f"{context.owner} has {quoted(key)} with no value. Write a key, a colon, a space and then the value."
    else:
        return False
    context.fault("bad-value", message, Spot(container, key, on_key=True))
    return True


class Record(Field):
    """A mapping with known keys, each with its field and its meaning."""

    def __init__(self, keys: Mapping[str, tuple[Field, str]], *required: str) -> None:
        self.keys, self.required = keys, required
        self._fields = {key: field for key, (field, _) in keys.items()}
        self._folded = {key.casefold(): key for key in keys}

    def read(self, value: Any, context: Context) -> Entry:
        if type(value) is not dict:
            example = ", ".join(f"{key}: ..." for key in self.required or list(self.keys)[:2])
            raise FaultError(f"must be a mapping such as {{{example}}}, not {quoted(value)}.")
        entry: Entry = {RAW: value}
        fields = self._fields
        for typed, item in value.items():
            key = typed if typed in fields else self._key(typed, value, entry, context)
            if key is not None:
                try:
                    entry[key] = fields[key].read(item, context)
                except FaultError as fault:
                    report(fault, value, typed, context, f"'{key}'")
                    entry[key] = None
                if context.ambiguities:
                    context.place_ambiguities(_subject(context, f"'{key}'"), Spot(value, typed))
        for key in self.required:
            if key not in entry:
                context.fault("missing-key", f"{context.owner} needs '{key}': {self.keys[key][1]}", Spot(value))
                entry[key] = None
        return entry

    def _key(self, typed: str, value: dict[str, Any], entry: Entry, context: Context) -> str | None:
        key, where = self._folded.get(typed.casefold()), Spot(value, typed, on_key=True)
        if key is not None and (key in value or entry.get(key) is not None):
            context.fault(
                "duplicate", f"{context.owner} has '{key}' twice, in different letter case. Remove one.", where
            )
            return None
        if key is None and not _split_number(typed, value[typed], value, context):
            near, hint = _MISTAKEN.get(typed.casefold(), ("", ""))
            hint = hint if near in self.keys else suggestion(typed, self.keys)
            # The key that was meant is not reported as missing too.
            if hint and (meant := hint.split("'")[1]) in self.keys:
                entry.setdefault(meant, None)
            hint = hint or f" It takes {choices(self.keys)}."
            context.fault("unknown-key", f"{context.owner} has the unknown key {quoted(typed)}.{hint}", where)
        return key

    def schema(self) -> Schema:
        keys = {key: {"description": meaning, **field.schema()} for key, (field, meaning) in self.keys.items()}
        required = {"required": list(self.required)} if self.required else {}
        return {"type": "object", "properties": keys, **required, "additionalProperties": False}


class Named(Field):
    """A mapping from names to things of one kind. Inside another thing, it has no `noun` of its own."""

    def __init__(self, noun: str | None, item: Field) -> None:
        self.noun, self.item = noun, item

    def read(self, value: Any, context: Context) -> dict[str, Any]:
        if type(value) is not dict:
            if value in _NOTHING or value == []:
                return {}
            raise FaultError(f"must be a mapping with a name for each entry, not {quoted(value)}.")
        outer, noun, read, found = context.subject, self.noun, self.item.at, {}
        for name, item in value.items():
            if not item and _split_number(name, item, value, context):
                continue
            if not 0 < len(name) <= limits.NAME_LENGTH:
                message = f"a name must have from 1 to {limits.NAME_LENGTH} characters."
                context.fault("bad-value", message, Spot(value, name, on_key=True))
                continue
            if noun:
                context.subject = noun, name
            found[name] = read(value, name, context, None if noun else quoted(name))
            context.subject = outer
        return found

    def schema(self) -> Schema:
        return {"type": ["object", "null"], "additionalProperties": self.item.schema()}


class Numbered(Field):
    """A list of things that are known by their number in it."""

    def __init__(self, noun: str, item: Field) -> None:
        self.noun, self.item = noun, item

    def read(self, value: Any, context: Context) -> list[Any]:
        if type(value) is not list:
            if value in _NOTHING or value == {}:
                return []
            raise FaultError(f"must be a list, with '- ' before each {self.noun}, not {quoted(value)}.")
        found = []
        for number in range(len(value)):
            context.subject = self.noun, number
            found.append(self.item.at(value, number, context))
        context.subject = None
        return found

    def schema(self) -> Schema:
        return {"type": ["array", "null"], "items": self.item.schema()}
