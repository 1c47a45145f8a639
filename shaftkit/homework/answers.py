"""Turn what a student's variable holds into plain numbers. This runs in the student's process."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pint

from shaftkit.errors import InputError, quoted
from shaftkit.homework.slips import hint
from shaftkit.units import Quantity, collecting_notes, in_unit, kinds, quantity, result_of, unit_label
from shaftkit.units.kinds import Kind
from shaftkit.units.registry import parse_unit

Probe = Mapping[str, float]  # values for a function's arguments or an expression's symbols, in SI
_LONGEST_TEXT = 300


@dataclass(frozen=True)
class Form:
    """What an answer must be: "stress", "line", "expression(T, d)" or, for a function, "length(P, n)"."""

    what: str
    arguments: tuple[str, ...] = ()

    @classmethod
    def parse(cls, text: str) -> "Form":
        what, _, arguments = str(text).partition("(")
        form = cls(what.strip(), tuple(re.findall(r"\w+", arguments)))
        if form.what not in ("line", "expression"):
            kinds.kind_named(form.what)
        return form

    @property
    def kind(self) -> Kind:
        return kinds.KINDS.get(self.what, kinds.RATIO)

    @property
    def is_function(self) -> bool:
        return bool(self.arguments) and self.what != "expression"

    def __str__(self) -> str:
        if self.what == "line":
            return "the number of a line"
        if self.what == "expression":
            return f"a SymPy expression in {', '.join(self.arguments)}"
        name = "a torque" if self.what == "torque" else self.kind.with_article
        name = "a stiffness" if self.what == "stiffness" else name
        return f"{name}, with its unit" if self.kind.base else name


@dataclass(frozen=True)
class Answer:
    """`values` are in SI, one for each probe. With neither values nor a `fault`, it is blank.

    A speed in plain 1/s `may_count_turns` instead of radians, and is given the benefit of the doubt.
    """

    values: tuple[float, ...] = ()
    shown: str = ""
    fault: str = ""
    slip: str = ""
    may_count_turns: bool = False

    @classmethod
    def untrusted(cls, record: Any) -> "Answer":
        """From JSON that a student's process wrote."""
        try:
            values = tuple(float(value) for value in record["values"][:100])
            texts = (str(record[key])[:_LONGEST_TEXT] for key in ("shown", "fault", "slip"))
            return cls(values, next(texts), next(texts), next(texts), bool(record["may_count_turns"]))
        except (KeyError, TypeError, ValueError, OverflowError):
            return cls()


class _Fault(Exception):
    def __init__(self, message: str = "", slip: str = "") -> None:
        super().__init__(message or hint(slip))
        self.slip = slip


def read_answer(value: Any, form: Form, probes: Sequence[Probe], units: Mapping[str, str]) -> Answer:
    """`units` are those in which a function gets its arguments."""
    if value is None or value is Ellipsis:
        return Answer()
    shown = ""
    try:
        with collecting_notes():
            if form.is_function:
                shown, readings = "a function", _called(value, form, probes, units)
            elif form.what == "expression":
                expression = _expression(value, form)
                shown, readings = str(expression), [(_evaluated(expression, p), False) for p in probes]
            else:
                shown = str(result_of(value))
                readings = [_number(value, form.kind)]
                if isinstance(result_of(value), pint.Quantity):  # whose own unit may be a tangle
                    shown = str(in_unit(readings[0][0], form.kind.shown[0]))
        if form.what == "line" and not readings[0][0].is_integer():
            raise _Fault("Give the line's number, as a whole number.")
    except _Fault as fault:
        return Answer(shown=shown[:_LONGEST_TEXT], fault=str(fault), slip=fault.slip)
    except Exception as error:  # an answer may be any object at all
        return Answer(shown=shown[:_LONGEST_TEXT], fault=f"This cannot be read as {form}: {error}")
    values = tuple(number for number, _ in readings)
    return Answer(values, shown[:_LONGEST_TEXT] * bool(values), may_count_turns=any(t for _, t in readings))


def _number(value: Any, kind: Kind) -> tuple[float, bool]:
    value = result_of(value)
    if getattr(value, "is_number", False) is True:  # SymPy's, such as 2*pi
        value = float(value)
    try:
        read = value if isinstance(value, Quantity) else quantity(value)
    except InputError as error:
        raise _Fault(f"{error}.") from None
    if np.size(read.magnitude) != 1:
        raise _Fault("Give one value, not a row of them.")
    # An angle that was calculated, as TL/GJ is, has lost its unit and is in radians.
    calculated_angle = kind.base == "rad" and isinstance(value, pint.Quantity)
    if not dict(read.unit_items()) and kind.base and not calculated_angle:
        raise _Fault(slip="no unit")
    base = read.to_base_units()
    found, wanted = _dimension(base.units), _dimension(parse_unit(kind.base))
    if found != wanted:
        raise _mismatch(base.units, kind)
    number = complex(np.asarray(base.magnitude).item())
    if number.imag or not math.isfinite(number.real):
        raise _Fault("This is not a finite, real number. Look for a division by zero or a negative root.")
    return number.real, kind.base == "rad/s" and "radian" not in dict(base.unit_items())


def _dimension(unit: Any) -> dict[str, float]:
    # Rounded, because three cube roots need not multiply to exactly one.
    return {name: round(power, 6) for name, power in unit.dimensionality.items() if round(power, 6)}


def _mismatch(unit: Any, kind: Kind) -> _Fault:
    wanted = _dimension(parse_unit(kind.base))
    for slip, missing, cases in (
        ("force as moment", "m", (kinds.MOMENT,)),
        ("kg for N", "m/s^2", (kinds.FORCE, kinds.MOMENT, kinds.STRESS)),
    ):
        if kind in cases and _dimension(unit * parse_unit(missing)) == wanted:
            return _Fault(slip=slip)
    if any(power != round(power) for power in _dimension(unit).values()):
        return _Fault(
            "The unit has a broken power. Write an exponent as a fraction: ** (1 / 3), not ** 0.33."
        )
    like = f"in {unit_label(kind.shown[0])}, for example" if kind.base else "with no unit left"
    found = next(
        (k for k in kinds.KINDS.values() if _dimension(parse_unit(k.base)) == _dimension(unit)), None
    )
    what = found.with_article if found else f"in {unit_label(unit)}"
    return _Fault(f"This is {what}, but {kind.with_article} is asked for, {like}.")


def _called(function: Any, form: Form, probes: Sequence[Probe], units: Mapping[str, str]) -> list[Any]:
    if not callable(function):
        raise _Fault(f"This should be a function of {', '.join(form.arguments)}, made with def.")
    readings: list[Any] = []
    for probe in probes:
        given = {
            name: in_unit(probe[name], units[name]) if units[name] else probe[name] for name in form.arguments
        }
        try:
            result = function(*given.values())
        except Exception as error:
            case = ", ".join(f"{name} = {value}" for name, value in given.items())
            raise _Fault(f"With {case}, your function stops: {type(error).__name__}: {error}") from None
        if result is Ellipsis and not readings:
            return []
        if result is None:
            raise _Fault("Your function returns nothing. Does each way through it end with return?")
        readings.append(_number(result, form.kind))
    return readings


def _expression(value: Any, form: Form) -> Any:
    import sympy as sp

    if isinstance(value, str):  # or E and I would be taken for constants
        value = sp.sympify(value.rpartition("=")[2], locals={n: sp.Symbol(n) for n in form.arguments})
    if isinstance(value, list | tuple) and len(value) == 1:  # as solve() returns it
        value = value[0]
    value = getattr(value, "equation", value)
    value = value.rhs if isinstance(value, sp.Eq) else value
    if not isinstance(value, sp.Expr):
        raise _Fault(f"This should be {form}, not {quoted(value)}.")
    if others := sorted({symbol.name for symbol in value.free_symbols} - set(form.arguments)):
        raise _Fault(
            f"Only {', '.join(form.arguments)} may remain. Replace {', '.join(others)} by a given number, "
            "or by those symbols."
        )
    return value.doit()


def _evaluated(expression: Any, probe: Probe) -> float:
    number = expression.evalf(subs={symbol: probe[symbol.name] for symbol in expression.free_symbols})
    return _number(complex(number).real if number.is_real else math.nan, kinds.RATIO)[0]
