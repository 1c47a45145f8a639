"""`shaftkit report` on the final drive, from start to exit, beside `analyze`, which solves the same shaft."""

import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from timing import race, report

DESIGN = Path(__file__).resolve().parents[1] / "designs/final-drive-model-2.toml"


def main() -> None:
    commands = {
        "analyze": ["analyze", DESIGN],
        "report, HTML": ["report", DESIGN, "-o", "report.html"],
        "report, PDF": ["report", DESIGN, "-o", "report.pdf"],
    }
    with tempfile.TemporaryDirectory() as folder:
        run = partial(subprocess.run, cwd=folder, check=True, capture_output=True)
        rivals = {
            name: partial(run, [sys.executable, "-m", "shaftkit", *each]) for name, each in commands.items()
        }
        report(DESIGN.name, race(rivals, rounds=5))


if __name__ == "__main__":
    main()
