"""A homework's source notebook: its problems, their schemes, and the part that each cell plays.

A problem is a given cell, the cells of its worked solution, and a check cell. Parts follow from that order,
so an author sets no metadata; nbgrader's is added here.
"""

import hashlib
import hmac
import re
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from shaftkit.errors import InputError, located, unknown
from shaftkit.files.notebook import Cell, read_cells
from shaftkit.files.text import read_bytes
from shaftkit.home import numbered
from shaftkit.homework import marking
from shaftkit.homework.calls import arguments, find_call
from shaftkit.homework.scheme import Scheme
from shaftkit.homework.variants import draw

Variant = dict[str, dict[str, Any]]  # each problem's givens, by its number as text
TEXT, SETUP, GIVEN, SOLUTION, CHECK = "text", "setup", "given", "solution", "check"
_HIDDEN = re.compile(r"(?s)BEGIN HIDDEN TESTS.*?END HIDDEN TESTS")
_SCHEME_KEYS = ("vary", "where", "solve", "working", "demands", "slips", "points", "tolerance")


@dataclass(frozen=True)
class Part:
    """A cell, its role, and the number of its problem."""

    role: str
    problem: int
    cell: Cell


@dataclass(frozen=True)
class Source:
    """`name` is the notebook's, without its ending."""

    name: str
    parts: list[Part]
    schemes: dict[int, Scheme]

    @property
    def number(self) -> str:
        return self.name[:2]

    @property
    def example(self) -> Variant:
        return {str(number): dict(scheme.example) for number, scheme in self.schemes.items()}

    def draw(self, secret: str, student: str = "") -> Variant:
        """The same secret and student always give the same numbers."""
        variant = {}
        for number, scheme in self.schemes.items():
            seed = hmac.new(secret.encode(), f"{self.number}/{number}/{student}".encode(), hashlib.sha256)
            with located(f"problem {number}"):
                variant[str(number)] = draw(scheme, seed.hexdigest())
        return variant


@lru_cache
def shipped(number: str) -> Source:
    """One of the course's own sets."""
    sets = numbered("solutions")
    if number not in sets:
        raise InputError(f"there is no homework {number}; the sets are {min(sets)} to {max(sets)}")
    return read_source(sets[number].stem, sets[number])


def read_source(name: str, *paths: Path) -> Source:
    """The problems of these notebooks, as one set."""
    source = Source(name, [], {})
    for path in paths:
        with located(str(path)):
            cells, whole = read_cells(read_bytes(path, 25))
            if not whole:
                raise InputError("the notebook is cut short; save it again")
            before = len(source.schemes)
            _add(source, [cell for cell in cells if cell.source.strip()])
            if len(source.schemes) == before:
                raise InputError("it holds no problem; one begins with a cell that calls hw.given(...)")
    return source


def _add(source: Source, cells: list[Cell]) -> None:
    example: dict[str, Any] = {}
    number, counts = 0, {TEXT: len(source.parts), SOLUTION: 0}
    for position, cell in enumerate(cells, 1):
        code = cell.source if cell.is_code else ""
        with located(f"cell {position}"):
            if call := find_call(code, "given"):
                if number:
                    raise InputError(f"problem {number} has no check cell before this one begins")
                (number, example), role, counts[SOLUTION] = _given(call, source), GIVEN, 0
            elif number and (call := find_call(code, "check")):
                source.schemes[number], role = _scheme(number, example, call, code, source), CHECK
            elif not number and find_call(code, "Homework"):
                role = SETUP
            else:
                role = SOLUTION if number else TEXT
            if role != CHECK and find_call(code, "mark"):
                raise InputError("mark() belongs in its problem's check cell, below check()")
        if role == SETUP and any(part.role == SETUP for part in source.parts):
            _join_setup(source, code)
            continue
        counts[role] = counts.get(role, 0) + 1
        label = f"p{number}-{role}" if number else role
        label += f"-{counts[role]}" if role in (TEXT, SOLUTION) else ""
        source.parts.append(Part(role, number, Cell(cell.is_code, cell.source, label)))
        number = 0 if role == CHECK else number
    if number:
        raise InputError(f"problem {number} has no check cell, or that cell is not valid Python")
    if not any(part.role == SETUP for part in source.parts):
        raise InputError(f'it needs a first cell with hw = sk.Homework("{source.number}")')


def _join_setup(source: Source, code: str) -> None:
    """A private notebook has a first cell of its own, so that it runs alone. What else is in it is kept."""
    index, first = next((index, part.cell) for index, part in enumerate(source.parts) if part.role == SETUP)
    known = [line for line in first.source.splitlines() if "import " in line]
    more = "\n".join(line for line in code.splitlines() if line not in known and ".Homework(" not in line)
    source.parts[index] = Part(SETUP, 0, replace(first, source=f"{first.source}\n{more.strip()}".strip()))


def _given(call: Any, source: Source) -> tuple[int, dict[str, Any]]:
    numbers, example = arguments(call)
    free = max(source.schemes, default=0) + 1
    if len(numbers) != 1 or not isinstance(numbers[0], int) or numbers[0] < free:
        raise InputError(f"given() starts with the problem's number, and the next one free is {free}")
    return numbers[0], example


def _scheme(number: int, example: dict[str, Any], check: Any, code: str, source: Source) -> Scheme:
    call = find_call(code, "mark")
    if call is None or ".mark(" in _HIDDEN.sub("", code):
        raise InputError(
            "it needs mark(...) between the lines ### BEGIN HIDDEN TESTS and ### END HIDDEN TESTS"
        )
    forms, stated = arguments(check)[1], arguments(call)[1]
    for key in stated:
        if key not in _SCHEME_KEYS:
            raise unknown("argument of mark()", key, _SCHEME_KEYS)
    for other in source.schemes.values():
        if shared := sorted(set(forms) & set(other.forms)):
            raise InputError(
                f"problem {other.number} already has an answer named {shared[0]}; rename this one"
            )
    try:
        scheme = Scheme(number, example, forms, **stated)
        marking.mark(scheme, example, {})  # meets a misspelt name now, and not while grading
    except (AttributeError, TypeError, IndexError, RecursionError):
        raise InputError(
            "an argument of mark() has the wrong shape, or a formula depends on itself; see docs/homework.md"
        ) from None
    return scheme
