"""A class to grade, and ways to spoil its hand-ins."""

import csv

import nbformat

from shaftkit.cli import main

SET = "01_power_torque_torsion.ipynb"


class Classroom:
    def __init__(self, folder, students, number="01"):
        """`students` are names by id."""
        self.folder, self.course, self.inbox, self.number = (
            folder,
            folder / "course",
            folder / "inbox",
            number,
        )
        self.inbox.mkdir(exist_ok=True)
        self.roster = folder / "roster.csv"
        self.assign(students)

    def assign(self, students):
        with self.roster.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([("id", "name"), *students.items()])
        assert main(["assign", self.number, "--roster", str(self.roster), "--course", str(self.course)]) == 0

    def notebook(self, student, kind="key"):
        return nbformat.read(next((self.course / kind / self.number / student).iterdir()), as_version=4)

    def hand_in(self, name, content):
        path = self.inbox / (name if "." in name else f"{name}/{SET}")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else as_bytes(content))
        return path

    def grade(self, *flags, source=None):
        assert (
            main(["grade", self.number, str(source or self.inbox), "--course", str(self.course), *flags]) == 0
        )
        return self.rows()

    def rows(self):
        with (self.course / "grades" / f"{self.number}.csv").open(encoding="utf-8-sig", newline="") as file:
            return {row["id"]: row for row in csv.DictReader(file)}


def as_bytes(notebook):
    return nbformat.v4.writes(notebook).encode("utf-8")


def cell(notebook, label):
    return next(each for each in notebook.cells if each.id == label)


def answer(notebook, problem, source):
    """Fill in a hand-out's answer cell."""
    next(c for c in notebook.cells if c.id.startswith(f"p{problem}-solution")).source = source
    return notebook


def insert(notebook, before, source):
    notebook.cells.insert(notebook.cells.index(cell(notebook, before)), nbformat.v4.new_code_cell(source))
    return notebook
