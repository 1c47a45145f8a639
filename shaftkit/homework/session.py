"""What a homework notebook calls: the given numbers, the check, and fresh numbers."""

import inspect
import secrets
from collections.abc import Callable, Iterable, Mapping
from itertools import count
from pathlib import Path
from typing import Any, ClassVar

from IPython.display import Markdown, display

from shaftkit.errors import InputError, located, unknown
from shaftkit.home import numbered, two_digits
from shaftkit.homework import marking, working
from shaftkit.homework.answers import Answer, Form, read_answer
from shaftkit.homework.model import in_si
from shaftkit.homework.scheme import WORKING, Given, Scheme, units_of
from shaftkit.homework.source import shipped
from shaftkit.homework.variants import probes
from shaftkit.units import Quantity, in_unit, quantity, result_of, si_factor
from shaftkit.views.table import Table

_SAID = {
    marking.RIGHT: "✔ Right",
    marking.CARRIED: "➜ Right method",
    marking.WRONG: "✘ Not yet",
    marking.MALFORMED: "✘ Wrong form",
    marking.BLANK: "○ No answer yet",
}


class Homework:
    """One set. With a `student`, it is a graded hand-out, and its checks test only units and form."""

    def __init__(self, number: str | int, *, student: str | None = None) -> None:
        self._number, self._graded = two_digits(number), student is not None

    def given(self, number: int, /, **given: Any) -> "Problem":
        """One problem's numbers. A calculation among them is shown."""
        practised = not self._graded and self._number in numbered("solutions")
        scheme = shipped(self._number).schemes.get(number) if practised else None
        with located(f"problem {number}"):
            return Problem(number, given, scheme)

    def fresh(self) -> Markdown:
        """Write a blank copy of the set, with new numbers, in the current folder, and link to it."""
        from shaftkit.files.writing import write_atomically
        from shaftkit.homework.handouts import practice_copy

        source = shipped(self._number)
        path = next(p for n in count(1) if not (p := Path(f"{source.name}_practice_{n}.ipynb")).exists())
        write_atomically(path, practice_copy(source, source.draw(secrets.token_hex())))
        return Markdown(f"A blank copy with fresh numbers: [{path.name}]({path.name})")


class Problem:
    """The given numbers are its attributes."""

    # While a class is graded nobody reads the checks, so they only tell this which answers they stand for.
    listener: ClassVar[Callable[[Iterable[str]], object] | None] = None

    def __init__(self, number: int, given: Given, scheme: Scheme | None) -> None:
        self._number, self._given, self._scheme = number, given, scheme
        self._units, self._forms = units_of(given), dict[str, str]()
        self._values = {
            name: in_unit(in_si(given[name]), unit)
            if unit and isinstance(given[name], list)
            else quantity(given[name])
            if unit
            else given[name]
            for name, unit in self._units.items()
        }
        if given.get(WORKING) and not Problem.listener:
            display(Markdown(working.markdown(given[WORKING], self._values)))

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self._values:
            raise AttributeError(str(unknown("given", name, self._values)))
        return self._values[name] * 1  # a copy, so that `d *= 2` leaves the given alone

    def __dir__(self) -> list[str]:
        return [*self._values, "check", "first_difference"]

    def __repr__(self) -> str:
        return ", ".join(f"{name} = {value}" for name, value in self._values.items())

    def sketch(self, *parts: str) -> Any:
        """A shaft in outline, not to scale."""
        from shaftkit.views.schematic import schematic

        return schematic(parts)

    def first_difference(self, *ours: Any) -> int:
        """Show your value for each line beside the working's, and return the first line that differs."""
        claimed = working.results(self._given.get(WORKING, ()))
        if len(ours) != len(claimed):
            raise InputError(f"give {len(claimed)} values, one for each line of the working")
        right = [v if isinstance(v := result_of(value), Quantity) else quantity(v) for value in ours]
        in_base = [float(value.to_base_units().magnitude) for value in right]
        rows = [
            [f"{number}", name, theirs, value / si_factor(str(theirs.units)) * theirs.units]
            for number, ((name, theirs), value) in enumerate(zip(claimed.items(), in_base, strict=True), 1)
        ]
        display(Table(["Line", "", "the working", "done again"], rows))
        return working.first_difference(list(claimed.values()), in_base)

    def check(self, **forms: str) -> None:
        """Say how the notebook's variables of these names stand as answers."""
        self._forms = forms
        if Problem.listener:
            Problem.listener(forms)
            return
        variables, scheme = _callers_variables(), self._scheme
        if scheme and set(scheme.forms) == set(forms) and set(scheme.example) == set(self._given):
            marks = marking.mark(scheme, self._given, self._answers(scheme, variables))
            rows = [
                [m.question.label, ", ".join(m.question.names), _SAID[m.verdict], m.comment] for m in marks
            ]
            display(Table(["", "Answer", "Result", ""], rows))
        else:
            rows = [[name, *self._form_only(variables.get(name), Form.parse(f))] for name, f in forms.items()]
            display(Table(["Answer", "Form and units only", ""], rows))

    def mark(self, **scheme: Any) -> float:
        """The points that the notebook's answers earn under this scheme."""
        if Problem.listener:
            return 0.0
        with located(f"problem {self._number}"):
            stated = Scheme(self._number, self._given, self._forms, **scheme)
            marks = marking.mark(stated, self._given, self._answers(stated, _callers_variables()))
        return float(sum(each.points for each in marks))

    def _answers(self, scheme: Scheme, variables: Mapping[str, Any]) -> dict[str, Answer]:
        return {
            name: read_answer(variables.get(name), form, probes(scheme, self._given, name), self._units)
            for name, form in scheme.forms.items()
        }

    def _form_only(self, value: Any, form: Form) -> tuple[str, str]:
        example = {name: float(in_si(self._given[name])) for name in form.arguments if form.is_function}
        answer = read_answer(value, form, [] if form.what == "expression" else [example], self._units)
        if answer.fault:
            return _SAID[marking.MALFORMED], answer.fault
        if answer.values or (form.what == "expression" and value is not None and value is not Ellipsis):
            return "● Ready to hand in", "Whether it is right is not checked here."
        return _SAID[marking.BLANK], ""


def _callers_variables() -> dict[str, Any]:
    frame: Any = inspect.currentframe()
    return frame.f_back.f_back.f_globals
