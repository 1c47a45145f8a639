"""Notebooks made from a source: the exercise, a student's hand-out, and the key."""

import copy
import json
import re
from typing import Any

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from shaftkit.files.notebook import Cell
from shaftkit.files.roster import Student
from shaftkit.formulas.calculation import markdown_text
from shaftkit.homework.calls import with_numbers
from shaftkit.homework.marking import mark
from shaftkit.homework.scheme import Scheme
from shaftkit.homework.source import CHECK, GIVEN, SETUP, SOLUTION, Part, Source, Variant

KERNEL = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3", "file_extension": ".py"},
}
_HOW = """\
**How to answer.** Run the cells from the top. In each problem, replace every `...` and run the check below
it. You may add cells.

- The given numbers carry their units, so you can calculate with them: `p1.d / 2`. Write roots as `** 0.5`
  and `** (1 / 3)`. `.to("MPa")` converts, `.m_as("mm")` is the plain number in a unit, and `.m` the number
  as it stands.
- A speed in rpm or Hz calculates as radians per second, and `.to("Hz")` divides by 2π for you. So with
  quantities, leave out 2π/60 and the like.
- Or work on paper, and type the result with its unit, in quotes: `"12.5 N*m"`. Any fitting unit will do.
- Keep four figures as you go. Unless a problem says otherwise, a number must be within 1 %, and an
  expression within 0.2 %. A design must meet every demand, so round it to the safe side.
- Take $g$ = 9.81 m/s².
"""
_PRACTICE = """
The check says whether you are right, and may give a hint. To practise again, run `hw.fresh()` in a new
cell: it makes a blank copy of this set with other numbers."""
_GRADED = """
**These numbers are for {name} ({id}) alone.** The check tests only units and form. An error that you carry
forward within a problem is charged once. Before you hand in this file, choose *Kernel → Restart Kernel and
Run All Cells*, read each check, and save: it is marked by being run from the top, with no other file
beside it."""


def labelled(part: Part, source: Source) -> Any:
    """The part as a notebook's cell, with the metadata that nbgrader expects."""
    cell = (new_code_cell if part.cell.is_code else new_markdown_cell)(part.cell.source, id=part.cell.label)
    solution = part.role == SOLUTION
    # nbgrader wants prose in a solution to be graded, so it is, for no points.
    graded = part.role == CHECK or (solution and not part.cell.is_code)
    cell.metadata["nbgrader"] = {
        "grade": graded,
        "grade_id": part.cell.label,
        "locked": not solution,
        "schema_version": 3,
        "solution": solution,
        "task": False,
    } | ({"points": 0 if solution else source.schemes[part.problem].points} if graded else {})
    if part.role == CHECK:
        cell.metadata["jupyter"] = {"source_hidden": True}  # the marking is not for a solution's reader
    return cell


def blank_cells(source: Source) -> list[tuple[Part, Any]]:
    """The cells without solutions and marking, with one cell for each problem's answers."""
    from nbgrader.preprocessors import ClearHiddenTests, ClearSolutions, LockCells

    clear, others, resources = ClearSolutions(), (ClearHiddenTests(), LockCells()), {"language": "python"}
    kept: list[tuple[Part, Any]] = []
    has_sympy = any("import sympy as sp" in part.cell.source for part in source.parts if part.role == SETUP)
    for part in source.parts:
        cell = labelled(part, source)
        cell.metadata.pop("jupyter", None)
        if part.role == SOLUTION:
            if not part.cell.is_code or kept[-1][0].role == SOLUTION:
                continue
            clear.code_stub = {"python": _stub(source.schemes[part.problem], has_sympy)}
        for step in (clear, *others):
            cell, _ = step.preprocess_cell(cell, resources, len(kept))
        kept.append((part, cell))
    return kept


def _stub(scheme: Scheme, has_sympy: bool) -> str:
    needs_sympy = any(form.what == "expression" for form in scheme.forms.values())
    lines = ["import sympy as sp\n"] * (needs_sympy and not has_sympy)
    for name, form in scheme.forms.items():
        if form.what == "expression":
            symbols = f'{", ".join(form.arguments)} = sp.symbols("{" ".join(form.arguments)}", positive=True)'
            lines += [symbols] * (symbols not in lines)
        if form.is_function:
            lines.append(f"def {name}({', '.join(form.arguments)}):\n    return ...  # {form}")
        else:
            lines.append(f"{name} = ...  # {form}")
    return "\n".join(lines)


def practice_copy(source: Source, variant: Variant) -> str:
    return _notebook(source, blank_cells(source), variant, _HOW + _PRACTICE)


def handout(source: Source, blank: list[tuple[Part, Any]], variant: Variant, student: Student) -> str:
    note = _GRADED.format(name=markdown_text(student.name), id=markdown_text(student.id))
    return _notebook(source, blank, variant, _HOW + note, student)


def key(source: Source, variant: Variant, student: Student) -> str:
    """The worked solutions with the student's numbers, under a table of the results."""
    rows = [
        f"| {each.question.label} | `{', '.join(each.question.names)}` | {each.expected} | "
        f"{each.question.points:g} |"
        for number, scheme in source.schemes.items()
        for each in mark(scheme, variant[str(number)], {})
    ]
    title = (
        f"**Key for {markdown_text(student.name)} ({markdown_text(student.id)}).** Run it to see the working."
    )
    table = "\n".join([title, "", "| | Answer | Result | Points |", "|:--|:--|:--|--:|", *rows])
    worked = [(part, labelled(part, source)) for part in source.parts]
    return _notebook(source, worked, variant, table, student, secret_note=True)


def given_cells(source: Source, variant: Variant, student: Student) -> list[str]:
    """The code that a student's answers rely on."""
    return [
        _personal(p, p.cell.source, source, variant, student)
        for p in source.parts
        if p.role in (SETUP, GIVEN)
    ]


def _personal(part: Part, text: str, source: Source, variant: Variant, student: Student | None) -> str:
    if part.role == GIVEN:
        return with_numbers(text, variant[str(part.problem)])
    if student and part.role == SETUP:
        call = f'.Homework("{source.number}", student={json.dumps(student.id, ensure_ascii=False)})'
        return re.sub(r"\.Homework\([^)]*\)", lambda _: call, text)
    if student and not part.cell.is_code:  # a hand-out is opened far from the lessons
        return re.sub(r"\[([^]]*)\]\(\.\./[^)]*\)", r"\1", text)
    return text


def _notebook(
    source: Source,
    cells: list[tuple[Part, Any]],
    variant: Variant,
    note: str,
    student: Student | None = None,
    secret_note: bool = False,
) -> str:
    made = []
    for part, template in cells:
        if part.role == SETUP:
            # The key's table counts as a solution, so that nbgrader clears it from what it releases.
            role = SOLUTION if secret_note else part.role
            made.append(labelled(Part(role, 0, Cell(False, note, "note")), source))
        made.append(cell := copy.copy(template))
        cell["source"] = _personal(part, template.source, source, variant, student)
    notebook = new_notebook(metadata=KERNEL)
    notebook.cells = made
    return nbformat.v4.writes(notebook) + "\n"
