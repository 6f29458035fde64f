"""Reads `2*H + 500 mm`. The text is only ever parsed here: nothing in it is executed.

A unit belongs to the run of plain factors before it, so `1/2 in` is half an inch and `10 kN / 2 m` is 5 kN/m.
"""

import math
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from buckle import limits
from buckle.model.frame import Units
from buckle.reading.faults import COMMA, FaultError
from buckle.reading.values import feet, names, tokens, units
from buckle.reading.values.names import Ambiguity, Names
from buckle.reading.values.quantities import FUNCTIONS, Quantity, add, multiply, raised
from buckle.reading.values.tokens import END, Kind, Token
from buckle.wording import quoted, suggestion


class Worked(NamedTuple):
    quantity: Quantity
    ambiguities: tuple[Ambiguity, ...]
    #: Parameters that were used as factors, have no unit, and have the name of one.
    unit_names: tuple[str, ...]


def evaluate(text: str, system: Units | None, parameters: Names, look_up: Callable[[str], Quantity]) -> Worked:
    """The value of an expression on these parameters."""
    if len(text) > limits.EXPRESSION_LENGTH:
        raise FaultError(f"is longer than the limit of {limits.EXPRESSION_LENGTH} characters.")
    if "," in text:
        raise FaultError(f"is {quoted(text)}, with a comma. {COMMA}.")
    try:
        result = _Parser(text, system, parameters, look_up).whole()
        if math.isfinite(result.quantity.value):
            return result
    except ZeroDivisionError:
        raise FaultError(f"divides by zero in {quoted(text)}.") from None
    except ValueError:
        raise FaultError(f"has no real value: {quoted(text)}.") from None
    except OverflowError:
        pass
    raise FaultError(f"is too large: {quoted(text)}.")


def unit_of(text: str) -> str | None:
    """The unit that a value is written in: `kN/m` for `2*5 kN/m`, `ft` for 12'-6". None unless it has just one."""
    found = tokens.split(text)[0]
    first = next((at for at, token in enumerate(found) if token.kind is Kind.LENGTH or _is_unit(token)), None)
    if first is None:
        return None
    if found[first].kind is Kind.LENGTH:
        return found[first].text if first + 1 == len(found) else None
    first -= first > 0 and found[first - 1].text in ("*", "/")
    unit = "".join(" " * token.spaced + token.text for token in found[first:]).strip()
    # Past its start, a number can only be a power.
    for before, token in pairwise(found[first:]):
        if token.kind is Kind.LENGTH or token.text in ("+", ")") or (token.kind is Kind.NUMBER and _is_factor(before)):
            return None
    return unit


def _is_factor(before: Token) -> bool:
    """Whether the number after this token is no exponent."""
    return before.text not in ("^", "**") and (before.text != "-" or before.spaced)


def _is_unit(token: Token) -> bool:
    word = units.WORD_AND_POWER.fullmatch(token.text) if token.kind is Kind.NAME else None
    return bool(word and units.factors(word[1]))


class _Parser:
    def __init__(self, text: str, system: Units | None, parameters: Names, look_up: Callable[[str], Quantity]) -> None:
        self.text, self.system, self.parameters, self.look_up = text, system, parameters, look_up
        self.tokens, sentences = tokens.split(text)
        self.tokens += [END] * 3
        self.ambiguities = [Ambiguity(sentence, sentence) for sentence in sentences]
        plain = all(token.kind is not Kind.LENGTH for token in self.tokens)
        if plain and (message := feet.unmarked(text, american=bool(system and system.american))):
            self.ambiguities.append(Ambiguity(text, message))
        self.factor_units: list[str] = []
        self.unit_names: list[str] = []
        self.at = self.depth = 0

    @property
    def next(self) -> Token:
        return self.tokens[self.at]

    @property
    def after_operator(self) -> bool:
        return self.at > 0 and self.tokens[self.at - 1].text in ("*", "/")

    def take(self, *signs: str) -> str | None:
        if self.next.text not in signs:
            return None
        self.at += 1
        return self.tokens[self.at - 1].text

    def unexpected(self) -> FaultError:
        where = f"at {quoted(self.next.text)}" if self.next.text else "at its end"
        return FaultError(f"must be a number or arithmetic, but {quoted(self.text)} cannot be read {where}.")

    def whole(self) -> Worked:
        result = self.sum()
        if self.next is not END:
            raise self.unexpected()
        unchecked = tuple(dict.fromkeys(self.factor_units)) if result.loose else ()
        self.ambiguities += [names.undefined(word) for word in unchecked if names.looks_like_symbol(word)]
        return Worked(result._replace(factor_units=unchecked), tuple(self.ambiguities), tuple(self.unit_names))

    def sum(self) -> Quantity:
        result = self.product()
        while sign := self.take("+", "-"):
            result = add(result, self.product(), 1 if sign == "+" else -1)
        return result

    def product(self) -> Quantity:
        # `run` holds the plain factors since the last dimension, each with its power.
        run: list[tuple[Quantity, int]] = []
        result, power = Quantity(1.0), 1
        while True:
            if self.after_operator and self.next.text not in self.parameters and self.is_unit(self.next):
                self.factor_units.append(self.next.text)
                result, run = multiply(_times(result, run), self.unit(power, as_factor=True)), []
            elif (factor := self.signed()).dimension is not None:
                result, run = multiply(_times(result, run), factor, power), []
            else:
                run.append((factor, power))
            if self.next.kind is Kind.NAME:
                if not run:
                    raise self.unexpected()
                lead = run[0][1]
                number = _times(Quantity(1.0), [(factor, lead * power) for factor, power in run])
                result, run = (
                    multiply(result, multiply(Quantity(number.value), self.unit(1, as_factor=False)), lead),
                    [],
                )
            if not (sign := self.take("*", "/")):
                return _times(result, run)
            power = 1 if sign == "*" else -1

    def signed(self) -> Quantity:
        self.depth += 1
        if self.depth > limits.EXPRESSION_NESTING:
            raise FaultError(f"is nested deeper than the limit of {limits.EXPRESSION_NESTING}.")
        if sign := self.take("+", "-"):
            result = multiply(self.signed(), Quantity(1.0 if sign == "+" else -1.0))
        else:
            result = self.atom()
            if self.take("**", "^"):
                result = raised(result, self.signed())
        self.depth -= 1
        return result

    def atom(self) -> Quantity:
        token = self.next
        if self.take("("):
            result = self.sum()
            if not self.take(")"):
                raise self.unexpected()
            return result
        if token.kind in (Kind.SIGN, Kind.END):
            raise self.unexpected()
        as_factor = self.after_operator
        self.at += 1
        if token.kind is Kind.NUMBER:
            return Quantity(token.value)
        if token.kind is Kind.LENGTH:
            size, dimension = units.size(token.text, self.system)
            return Quantity(token.value / (12 if token.text == "ft" else 1) * size, dimension)
        if token.text in self.parameters:
            value = self.look_up(token.text)
            self.factor_units += value.factor_units
            if as_factor and value.dimension is None and _is_unit(token) and units.is_exact(token.text):
                self.unit_names.append(token.text)
            return value._replace(loose=True) if value.dimension is None else value
        if token.text.casefold() == "pi":
            return Quantity(math.pi)
        if self.next.text == "(" and token.text.casefold() in FUNCTIONS:
            return FUNCTIONS[token.text.casefold()](self.atom())
        if self.next.text == "(":
            raise FaultError(f"calls {quoted(token.text)}. The only functions are sqrt, sin, cos and tan.")
        raise FaultError(
            f"uses {quoted(token.text)}, which is neither a number nor a parameter."
            f"{suggestion(token.text, self.parameters)}"
        )

    def is_unit(self, token: Token) -> bool:
        # With no units declared, a stray `m` is more likely a parameter that was never defined.
        return _is_unit(token) and bool(self.system or token.text == "°" or len(token.text) > 1)

    def unit(self, power: int, *, as_factor: bool) -> Quantity:
        """A run of units such as `kN m^2`, `kip-ft` or `N/mm2`, the first of them to this power."""
        result = Quantity(1.0, units.PLAIN)
        while True:
            result = multiply(result, self.one_unit(as_factor=as_factor), power)
            sign, after = self.next, self.tokens[self.at + 1]
            tight = not sign.spaced and not after.spaced
            as_factor = False
            if sign.kind is Kind.NAME:
                continue
            if not (self.is_unit(after) and (sign.text in ("*", "/") or (tight and sign.text in ("-", ".")))):
                return result
            if after.text in self.parameters and not (tight and sign.text != "-"):
                raise FaultError(
                    f"has {quoted(after.text)}, which may be the unit or the parameter. Rename the parameter."
                )
            # As engineers write it, `kN/m m` keeps all that follows the stroke below it.
            power = -1 if sign.text == "/" else 1 if sign.text == "*" else power
            self.at += 1
            # The `m` of `kN/m` is part of one unit. That of `2 kN * m`, or the `n` of `kN/n`, may not be.
            if as_factor := self.after_operator and not (tight and units.is_exact(after.text)):
                self.factor_units.append(after.text)

    def one_unit(self, *, as_factor: bool) -> Quantity:
        text = self.next.text
        word = units.WORD_AND_POWER.fullmatch(text)
        if not word or not (found := units.factors(word[1])):
            if text in self.parameters or text.casefold() in ("pi", *FUNCTIONS):
                raise FaultError(f"needs a '*' before {quoted(text)}.")
            raise units.not_a_unit(text)
        if text in self.parameters and not self.next.spaced and self.tokens[self.at - 1].kind is Kind.NUMBER:
            raise FaultError(
                f"has {quoted(text)}, which may be the unit or the parameter. Put a space or a '*' before it."
            )
        inside = self.at > 1 and _is_unit(before := self.tokens[self.at - 2]) and before.text not in self.parameters
        if ambiguity := names.clash(text, self.parameters, as_factor=as_factor, inside=inside):
            self.ambiguities.append(ambiguity)
        self.at += 1
        exponent = self.signed() if not word[2] and self.take("**", "^") else Quantity(float(word[2] or 1))
        *first, last = (Quantity(*units.size(name, self.system)) for name in found)
        return multiply(first[0], raised(last, exponent)) if first else raised(last, exponent)


def _times(result: Quantity, run: list[tuple[Quantity, int]]) -> Quantity:
    for factor, power in run:
        result = multiply(result, factor, power)
    return result
