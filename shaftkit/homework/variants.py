"""Draw a problem's numbers: a student's own, and the cases on which a function or expression is tried."""

import json
import random
from collections.abc import Iterable
from typing import Any

import numpy as np

from shaftkit.errors import InputError
from shaftkit.homework.model import Model, in_si
from shaftkit.homework.scheme import WORKING, Given, Scheme
from shaftkit.homework.working import spoiled
from shaftkit.units import si_factor

PROBES = 12
_ATTEMPTS = 2000


def draw(scheme: Scheme, seed: str) -> dict[str, Any]:
    """New givens, in the example's units."""
    rng = random.Random(seed)
    for _ in range(_ATTEMPTS):
        drawn = _redrawn(scheme, scheme.example, scheme.vary, rng)
        if drawn is not None:
            given = {name: drawn[name] for name in scheme.example}
            if not scheme.working:
                return given
            if lines := spoiled(scheme, given, rng):
                return given | {WORKING: lines}
    raise InputError(
        f"no numbers from vary met where in {_ATTEMPTS} tries"
        + (", with a mistake that changes the result" if scheme.working else "")
    )


def probes(scheme: Scheme, given: Given, name: str) -> list[dict[str, float]]:
    """Values for the arguments of the answer `name`. Its other givens stay the student's own."""
    arguments = scheme.forms[name].arguments
    if not arguments:
        return [{}]
    rng = random.Random(json.dumps([name, given], sort_keys=True))
    names = [each for each in scheme.vary if each in arguments]
    found = []
    for _ in range(_ATTEMPTS):
        if drawn := _redrawn(scheme, given, names, rng):
            found.append({each: float(in_si(drawn[each])) for each in arguments})
        if len(found) == PROBES:
            return found
    raise InputError(f"too few values of {', '.join(arguments)} meet where, with these given numbers")


def _redrawn(scheme: Scheme, start: Given, names: Iterable[str], rng: random.Random) -> dict[str, Any] | None:
    given = dict(start)
    for name in names:
        rule, unit = scheme.vary[name], scheme.units.get(name, "")
        if isinstance(rule, str):
            model: Model = scheme.model(given).changed({"uniform": rng.uniform})
            value, digits = np.divide(model.evaluate(rule), si_factor(unit)), 3
        elif isinstance(rule, tuple) and len(rule) == 3 and rule[0] <= rule[1] and rule[2] > 0:
            low, high, step = rule
            value, digits = low + step * rng.randint(0, round((high - low) / step)), 10
        elif isinstance(rule, list) and rule:
            value, digits = rng.choice(rule), 10
        else:
            raise InputError(
                f"vary: {name} needs (least, greatest, step), a list to choose from, or a formula"
            )
        if not np.isfinite(value).all():
            return None
        given[name] = _written(value, unit, digits)
    return given if scheme.model(given).evaluate(scheme.where) else None


def _written(value: Any, unit: str, digits: int) -> Any:
    if np.ndim(value):
        return [_written(each, unit, digits) for each in value]
    number = float(f"{value:.{digits}g}")
    return f"{number:.10g} {unit}" if unit else int(number) if number.is_integer() else number
