"""Set the course up and open it. Needs only Python 3.11 or newer.

python run.py          open the course in JupyterLab
python run.py test     run every test; further arguments go to pytest
python run.py ARGS     run `shaftkit ARGS`; try --help
"""

import sys

if sys.version_info < (3, 11):  # noqa: UP036  (older Pythons must get this far)
    sys.exit("shaftkit needs Python 3.11 or newer, and this is " + sys.version.split()[0] + ".")

import hashlib
import os
import shutil
import signal
import subprocess
import tomllib
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
STAMP = VENV / "shaftkit-stamp.txt"
UNFINISHED = "unfinished"
NEWEST_PINNED = (3, 14)  # the pinned versions have no ready-built packages past this Python


def fingerprint() -> str:
    """Changes with the dependencies, and with nothing else in pyproject.toml."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    needs = [project.get(key) for key in ("dependencies", "optional-dependencies", "scripts")]
    pins = (ROOT / "constraints.txt").read_text(encoding="utf-8").split()
    return hashlib.sha256(repr([needs, pins]).encode()).hexdigest()


def works() -> bool:
    """False once the Python that the environment was made from has been removed."""
    return PYTHON.exists() and subprocess.run([PYTHON, "-S", "-c", ""], capture_output=True).returncode == 0


def set_up(extras: set[str]) -> None:
    """Make .venv and install into it, unless its stamp shows that this is done."""
    stamp = STAMP.read_text(encoding="utf-8", errors="replace").splitlines() if STAMP.exists() else None
    # After an interrupted install pip may trust a half-written package, and a moved environment points home.
    sound = works() and (stamp is None or stamp[:1] == [str(ROOT)])
    if sound and stamp:
        if stamp[1:2] == [fingerprint()] and extras <= set(stamp[2:]):
            return
        extras = extras | set(stamp[2:])
    print("Installing the course into .venv; this takes a few minutes, once.", file=sys.stderr, flush=True)
    if not sound:
        shutil.rmtree(VENV, ignore_errors=True)
    VENV.mkdir(exist_ok=True)
    STAMP.write_text(UNFINISHED, encoding="utf-8")
    if not sound and subprocess.call([sys.executable, "-m", "venv", VENV], stdout=sys.stderr):
        sys.exit("Could not make .venv. On Debian or Ubuntu, install python3-venv; then run this again.")
    pins = ["-c", "constraints.txt"] if sys.version_info[:2] <= NEWEST_PINNED else []
    target = f".[{','.join(sorted(extras | {'solid'}))}]"
    pip = [str(PYTHON), "-m", "pip", "install", "--disable-pip-version-check", "--prefer-binary"]
    if subprocess.call([*pip, *pins, "-e", target], cwd=ROOT, stdout=sys.stderr):
        sys.exit("The install failed; see above. Check the internet connection, then run this again.")
    STAMP.write_text("\n".join([str(ROOT), fingerprint(), *sorted(extras)]), encoding="utf-8")


def main(arguments: list[str]) -> int:
    testing = arguments[:1] == ["test"]
    try:
        set_up(
            {"test", "book"} if testing else {"book"} if arguments[:1] in (["slides"], ["book"]) else set()
        )
    except KeyboardInterrupt:
        sys.exit("Stopped. Run this again to start the install afresh.")
    if testing:
        os.chdir(ROOT)
    module = ["pytest", "-n", "auto", *arguments[1:]] if testing else ["shaftkit", *(arguments or ["lab"])]
    command = [str(PYTHON), "-m", *module]
    if os.name != "nt":
        os.execv(PYTHON, command)
    child = subprocess.Popen(command)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the child
    return child.wait()


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
