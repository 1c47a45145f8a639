"""A short calculation with one mistake in it: make it, show it, and find the line."""

import random
from collections.abc import Mapping, Sequence
from typing import Any

from shaftkit.errors import InputError
from shaftkit.homework.model import BUILT_IN, definitions
from shaftkit.homework.scheme import WORKING, Given, Scheme
from shaftkit.units import quantity, quantity_latex, si_factor

_PLAINLY_WRONG = 0.06
_ROUNDING = 0.02  # far above what four figures lose, and far below a mistake


def spoiled(scheme: Scheme, given: Given, rng: random.Random) -> list[str]:
    """Lines such as "T = P/omega = 1705 N*m". Empty if, with these numbers, the mistake would hardly show."""
    faults = [(index, fault) for index, line in enumerate(scheme.working) for fault in line[2:]]
    if not faults:
        raise InputError("no line of working has a mistake to offer")
    spoilt, fault = rng.choice(faults)
    right = model = scheme.model(given)
    lines = []
    for index, (line, unit, *_) in enumerate(scheme.working):
        [(name, formula)] = definitions(line).items()
        # A number stands for a slip in the arithmetic or the units, under a formula that is right.
        formula, factor = (
            (formula, 1) if index != spoilt else (fault, 1) if isinstance(fault, str) else (formula, fault)
        )
        printed = float(f"{factor * model.evaluate(formula) / si_factor(unit):.4g}")
        model = model.changed({name: printed * si_factor(unit)})
        if index in (spoilt, len(scheme.working) - 1) and not _gap(model[name], right[name]) > _PLAINLY_WRONG:
            return []
        if index < spoilt and _gap(model[name], right[name]) > _ROUNDING / 4:
            return []
        lines.append(f"{name} = {formula} = {printed:.10g} {unit}".strip())
    return lines


def _gap(value: float, right: float) -> float:
    return abs(value / right - 1)


def results(lines: Sequence[str]) -> dict[str, Any]:
    """What each line claims, as a quantity."""
    return {line.split(" = ")[0]: quantity(line.split(" = ")[2]) for line in lines}


def first_difference(claimed: Sequence[Any], right: Sequence[float]) -> int:
    """The number of the first line that differs from its right value in SI, or 0."""
    gaps = (_gap(value.to_base_units().magnitude, ours) for value, ours in zip(claimed, right, strict=True))
    return next((number for number, gap in enumerate(gaps, 1) if gap > _ROUNDING), 0)


def wrong_line(scheme: Scheme, given: Given) -> int:
    claimed, model = results(given[WORKING]), scheme.model(given)
    return first_difference(list(claimed.values()), [model[name] for name in claimed])


def markdown(lines: Sequence[str], quantities: Mapping[str, Any]) -> str:
    """A numbered list, each line in symbols, numbers and result."""
    from shaftkit.formulas.typeset import typeset

    known = {"g": quantity(f"{BUILT_IN['g']} m/s^2")} | {n: quantity(q) for n, q in quantities.items()}
    known |= (claimed := results(lines))
    rows = []
    for number, line in enumerate(lines, 1):
        name, formula, _ = line.split(" = ")
        parts = [typeset(name).latex, typeset(formula).latex, typeset(formula, known).latex]
        steps = dict.fromkeys([*parts, quantity_latex(claimed[name])])  # never "70 mm = 70 mm"
        rows.append(rf"{number}. $\displaystyle {' = '.join(steps)}$")
    return "\n\n".join(rows)
