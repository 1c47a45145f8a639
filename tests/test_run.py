"""run.py's decisions, with the slow commands recorded instead of run."""

import importlib.util
import shutil
import subprocess
import tomllib

import pytest
import yaml
from packaging.requirements import Requirement


class Launcher:
    def __init__(self, folder):
        spec = importlib.util.spec_from_file_location("run", folder / "run.py")
        self.run = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(self.run)
        self.run.works = self.run.PYTHON.exists
        self.pip = lambda: 0

    def call(self, command, **_):
        self.commands.append(command[2])
        if command[2] == "pip":
            self.target = command[-1]
            return self.pip()
        self.run.PYTHON.parent.mkdir(parents=True)
        self.run.PYTHON.touch()
        return 0

    def set_up(self, *extras):
        self.commands = []
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(subprocess, "call", self.call)
            self.run.set_up(set(extras))
        return self.commands

    def edit(self, name, old, new):
        path = self.run.ROOT / name
        text = path.read_text(encoding="utf-8")
        assert old in text
        path.write_text(text.replace(old, new), encoding="utf-8")


@pytest.fixture
def launcher(root, tmp_path):
    folder = tmp_path / "kuliah é"
    folder.mkdir()
    for name in ("run.py", "pyproject.toml", "constraints.txt"):
        shutil.copy(root / name, folder)
    return Launcher(folder)


def test_it_installs_once_and_again_only_when_dependencies_change(launcher):
    assert launcher.set_up() == ["venv", "pip"]
    assert launcher.set_up() == []
    launcher.edit("pyproject.toml", "line-length", "# a comment\nline-length")
    assert launcher.set_up() == []
    launcher.edit("pyproject.toml", '"sympy>=', '"tqdm", "sympy>=')
    assert launcher.set_up() == ["pip"]
    launcher.edit("constraints.txt", "sympy==", "sympy==0")
    assert launcher.set_up() == ["pip"]


def test_test_tools_are_added_once_and_kept(launcher):
    launcher.set_up()
    assert (launcher.set_up("test"), launcher.target) == (["pip"], ".[solid,test]")
    assert launcher.set_up() == launcher.set_up("test") == []


@pytest.mark.parametrize("ending", [KeyboardInterrupt, SystemExit])
def test_an_unfinished_install_starts_afresh(launcher, ending):
    def pip():
        (launcher.run.VENV / "half-written").touch()
        if ending is KeyboardInterrupt:
            raise ending
        return 1

    launcher.pip = pip
    with pytest.raises(ending):
        launcher.set_up()
    launcher.pip = lambda: 0
    assert launcher.set_up() == ["venv", "pip"]
    assert not (launcher.run.VENV / "half-written").exists()


def test_a_moved_course_gets_a_new_environment(launcher, tmp_path):
    launcher.set_up()
    assert Launcher(launcher.run.ROOT.rename(tmp_path / "moved")).set_up() == ["venv", "pip"]


def test_an_environment_that_the_user_made_is_kept(launcher):
    launcher.run.PYTHON.parent.mkdir(parents=True)
    launcher.run.PYTHON.touch()
    assert launcher.set_up() == ["pip"]


def test_environment_yml_is_in_step_with_pyproject(root):
    project = tomllib.loads((root / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    *conda, pip, local = yaml.safe_load((root / "environment.yml").read_text(encoding="utf-8"))[
        "dependencies"
    ]
    assert (pip, local) == ("pip", {"pip": ["-e .[solid]"]})
    assert [line.replace("-base", "") for line in conda] == [
        "python" + project["requires-python"],
        *(
            line for line in project["dependencies"] if not line.startswith(("rainflow", "typst"))
        ),  # left to pip
    ]


def test_every_dependency_is_pinned_inside_its_range(root):
    project = tomllib.loads((root / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    lines = (root / "constraints.txt").read_text(encoding="utf-8").lower().splitlines()
    pins = dict(line.split("==") for line in lines if not line.startswith("#"))
    for line in project["dependencies"] + sum(project["optional-dependencies"].values(), []):
        assert pins[Requirement(line).name] in Requirement(line).specifier
