"""Judge plain numbers against a scheme. No student's code runs here."""

import ast
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from shaftkit.errors import InputError
from shaftkit.homework.answers import Answer, Form, Probe
from shaftkit.homework.model import Model
from shaftkit.homework.scheme import Given, Question, Scheme
from shaftkit.homework.slips import hint
from shaftkit.homework.variants import probes
from shaftkit.homework.working import wrong_line
from shaftkit.units import in_unit

RIGHT, CARRIED, WRONG, MALFORMED, BLANK = "right", "carried forward", "wrong", "wrong form", "blank"
DEMAND_SLACK = 0.001  # a design solved exactly for its limit must pass


@dataclass(frozen=True)
class Mark:
    """`comment` never holds the answer; `expected` does."""

    question: Question
    verdict: str
    comment: str = ""
    slip: str = ""
    shown: str = ""
    expected: str = ""

    @property
    def points(self) -> float:
        return self.question.points if self.verdict in (RIGHT, CARRIED) else 0


def mark(scheme: Scheme, given: Given, answers: Mapping[str, Answer], *, carry: bool = True) -> list[Mark]:
    """A mark for each question of one problem. With `carry`, an error carried forward is charged once."""
    marker = _Marker(scheme, given, carry)
    return [marker.mark(question, answers) for question in scheme.questions]


class _Marker:
    """Goes through the questions in order, and remembers the errors that it has charged for."""

    def __init__(self, scheme: Scheme, given: Given, carry: bool) -> None:
        self.scheme, self.given, self.right, self.carry = scheme, given, scheme.model(given), carry
        self.stated: dict[str, float] = {}
        self.expressions: dict[str, tuple[float, ...]] = {}  # their values in each case
        self.charged: list[Mapping[str, str]] = []

    def mark(self, question: Question, answers: Mapping[str, Answer]) -> Mark:
        mine = {name: answers.get(name, Answer()) for name in question.names}
        named = len(mine) > 1
        shown = "; ".join(f"{name} = " * named + each.shown for name, each in mine.items() if each.shown)
        faulty = next((name for name, each in mine.items() if each.fault), None)
        if faulty:
            outcome = MALFORMED, f"{faulty}: " * named + mine[faulty].fault, mine[faulty].slip
        elif missing := [name for name, each in mine.items() if not each.values]:
            outcome = BLANK, f"Still needed: {', '.join(missing)}." * (len(missing) < len(mine)), ""
        elif question.is_design:
            outcome = self._design({name: np.float64(each.values[0]) for name, each in mine.items()})
        else:
            outcome = self._judge(question.names[0], mine[question.names[0]])
        return Mark(question, *outcome, shown, self._expected(question))

    def _judge(self, name: str, answer: Answer) -> tuple[str, str, str]:
        form = self.scheme.forms[name]
        if form.what == "line":
            found = answer.values[0] == wrong_line(self.scheme, self.given)
            return (
                (RIGHT, "", "") if found else (WRONG, "Redo each line, and find the first that differs.", "")
            )
        cases = probes(self.scheme, self.given, name)
        readings = [np.array(answer.values) * k for k in (1, 2 * math.pi)[: 1 + answer.may_count_turns]]

        def fits(wanted: np.ndarray) -> bool:
            slack = self.scheme.tolerance(name) * np.abs(wanted)
            return any(len(got) == len(wanted) and (np.abs(got - wanted) <= slack).all() for got in readings)

        own, earlier = self.right.changed(self.stated), {*self.stated, *self.expressions}
        own_cases = [
            {
                **case,
                **{n: values[index] for n, values in self.expressions.items() if form.what == "expression"},
            }
            for index, case in enumerate(cases)
        ]

        def following(*slips: Mapping[str, str]) -> np.ndarray:
            # What was stated already holds the slip that led to it, so the slip is not applied to it again.
            changes = {n: f for slip in slips for n, f in slip.items() if n not in earlier}
            return _values(own.changed(changes=changes), name, own_cases)

        if self.carry and not form.arguments and answer.values[0]:  # from zero, anything follows
            self.stated[name] = min((got[0] for got in readings), key=lambda v: abs(v - self.right[name]))
        if (
            self.carry
            and form.what == "expression"
            and len(answer.values) == len(cases)
            and all(answer.values)
        ):
            self.expressions[name] = answer.values
        if fits(_values(self.right, name, cases)):
            return RIGHT, "", ""
        followed = following()
        repeats = [*([slip] for slip in self.charged), self.charged] if self.charged else []
        if fits(followed) or any(fits(following(*slips)) for slips in repeats):
            return CARRIED, "This follows from an earlier error, which is charged only once.", ""
        slips = [slip for slip, change in self.scheme.slips.items() if fits(following(change))]
        self.charged += [self.scheme.slips[slip] for slip in slips if self.carry]  # two may look alike
        slips += [
            slip for slip, factors in _general_slips(form).items() if any(fits(k * followed) for k in factors)
        ]
        if slips:
            return WRONG, hint(slips[0]), slips[0]
        advice = (
            "Try it on a case that you can work out by hand."
            if form.arguments
            else "Check each step and its units."
        )
        return WRONG, advice, ""

    def _design(self, chosen: Mapping[str, float]) -> tuple[str, str, str]:
        if min(chosen.values()) <= 0:
            return WRONG, "Every value of a design must be above zero.", ""
        model = self.right.changed(chosen)
        unmet = [demand for demand, test in self.scheme.demands.items() if not _holds(model, test)]
        return (WRONG, f"Not met: {'; '.join(unmet)}.", f"Not met: {unmet[0]}") if unmet else (RIGHT, "", "")

    def _expected(self, question: Question) -> str:
        name, form = question.names[0], self.scheme.forms[question.names[0]]
        if question.is_design:
            return "any design that meets every demand"
        if form.what == "line":
            return str(wrong_line(self.scheme, self.given))
        if form.what == "expression":
            return "see the worked solution"
        value = in_unit(self.right[name], form.kind.shown[0])
        return f"{value} for the example" if form.is_function else str(value)


def _general_slips(form: Form) -> dict[str, list[float]]:
    """The factors by which an answer of this form is often out, in any problem."""
    general = {"sign": [-1.0], "power of ten": [10.0**n for n in range(-12, 13) if n]}
    if form.kind.base == "rad/s":
        general["turns for radians"] = [2 * math.pi, 0.5 / math.pi]
        general["rpm for rad/s"] = [30 / math.pi, math.pi / 30]
    if form.kind.base == "rad":
        general["degrees for radians"] = [180 / math.pi, math.pi / 180]
    return general


def _values(model: Model, name: str, cases: Sequence[Probe]) -> np.ndarray:
    """Not numbers, where an earlier error has led outside a table."""
    try:
        values = np.array([model.changed(case)[name] for case in cases], dtype=float)
    except InputError:
        return np.full(len(cases), math.nan)
    return np.where(np.isfinite(values), values, math.nan)


def _holds(model: Model, test: str) -> bool:
    """Each side of a <= is given a little slack."""
    tree = ast.parse(test, mode="eval").body
    try:
        if isinstance(tree, ast.Compare) and all(isinstance(op, ast.LtE) for op in tree.ops):
            sides = [model.evaluate(ast.unparse(side)) for side in (tree.left, *tree.comparators)]
            return all(a <= b + DEMAND_SLACK * abs(b) for a, b in zip(sides, sides[1:], strict=False))
        return bool(model.evaluate(test))
    except InputError:
        return False
