"""The commands of a shaftkit installed elsewhere. `.ci/wheel` runs this file, and names the program."""

import csv
import json
import os
import subprocess
from pathlib import Path

import pytest
from serving import DIRECT, served

PROGRAM = Path(os.environ["SHAFTKIT_INSTALLED"])


@pytest.fixture
def run(tmp_path):
    def call(*arguments, program=PROGRAM, status=0):
        done = subprocess.run([program, *arguments], cwd=tmp_path, capture_output=True, encoding="utf-8")
        assert done.returncode == status, done.stderr
        return done.stdout + done.stderr

    return call


def test_it_is_not_the_checkout(run, root):
    home = run("-c", "import shaftkit.home as h; print(h.COURSE)", program=PROGRAM.with_name("python"))
    assert "site-packages" in home and str(root) not in home


def test_lab_copies_the_course_without_solutions_and_keeps_edits(run, tmp_path, root):
    course = tmp_path / "kuliah é"
    with served([PROGRAM], course) as (address, token):
        listing = json.load(DIRECT.open(f"{address}/api/contents?token={token}"))
    assert {each["name"] for each in listing["content"]} == {"notebooks", "exercises", "designs", "docs"}
    for folder in ("notebooks", "notebooks/data", "exercises", "designs"):
        assert {p.name for p in (course / folder).glob("[!.]*")} == {
            p.name for p in (root / folder).glob("[!.]*")
        }
    assert not any(b".mark(" in path.read_bytes() for path in course.rglob("*.ipynb"))
    (edited := course / "notebooks/00_start_here.ipynb").write_text("mine", encoding="utf-8")
    run("lab", course, "--copy-only")
    assert edited.read_text(encoding="utf-8") == "mine"


def test_a_copied_lesson_and_exercise_run(run):
    run("lab", "c", "--copy-only")
    run("refresh", "c/notebooks/17_design_project.ipynb", "c/exercises/01_power_torque_torsion.ipynb")


def test_analyze_and_report(run, tmp_path):
    run("lab", "c", "--copy-only")
    design = "c/designs/supra-x-front-axle.toml"
    assert json.loads(run("analyze", design, "--json"))["max_moment_Nmm"] == pytest.approx(34707.6, abs=0.1)
    run("report", design, "-o", "r.html", "--language", "id")
    run("report", design, "-o", "r.pdf")
    assert "128,8 MPa" in (tmp_path / "r.html").read_text(encoding="utf-8")
    assert (tmp_path / "r.pdf").read_bytes().startswith(b"%PDF")


def test_assign_and_grade(run, tmp_path, root):
    run("assign", "06", "--roster", root / "tests/data/rosters/roster-clean.csv", "--course", "c")
    run("grade", "06", "c/key/06", "--course", "c")
    with (tmp_path / "c/grades/06.csv").open(encoding="utf-8-sig", newline="") as file:
        assert [(row["score"], row["status"]) for row in csv.DictReader(file)] == [("14", "ok")] * 3


def test_without_the_extra_it_says_what_to_install(run):
    assert "[book]" in run("slides", "01", status=2)
