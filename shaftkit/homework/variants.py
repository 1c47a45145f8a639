"""Draw a problem's numbers: a student's own, and the cases on which a function or expression is tried."""

import json
import random
from collections.abc import Iterable
from functools import lru_cache
from itertools import islice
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
    form = scheme.forms[name]
    if not form.arguments:
        return [{}]
    # A problem's expressions share their cases, so that an error can be carried from one to the next.
    alike = [form] if form.is_function else [f for f in scheme.forms.values() if f.what == "expression"]
    names = tuple(each for each in scheme.vary if any(each in other.arguments for other in alike))
    return _spread(scheme, json.dumps(given, sort_keys=True), names)


@lru_cache(maxsize=64)
def _spread(scheme: Scheme, given: str, names: tuple[str, ...]) -> list[dict[str, float]]:
    """Of many cases, those farthest apart, so that no branch of a function is left untried."""
    rng, start = random.Random(given), json.loads(given)
    drawn = filter(None, (_redrawn(scheme, start, names, rng) for _ in range(_ATTEMPTS)))
    cases = np.array([[in_si(each[name]) for name in names] for each in islice(drawn, 5 * PROBES)])
    if len(cases) < PROBES:
        raise InputError(f"too few values of {', '.join(names)} meet where, with these given numbers")
    scaled = cases / np.where(np.ptp(cases, axis=0), np.ptp(cases, axis=0), 1)
    gaps, chosen = np.linalg.norm(scaled[:, None] - scaled, axis=2), [int(scaled.sum(axis=1).argmin())]
    while len(chosen) < PROBES:
        chosen.append(int(gaps[chosen].min(axis=0).argmax()))
    return [dict(zip(names, case, strict=True)) for case in cases[chosen].tolist()]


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
