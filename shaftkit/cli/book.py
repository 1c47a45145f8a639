"""`shaftkit book`: the course as a web site."""

import sys
from argparse import Namespace
from pathlib import Path

from shaftkit.publishing.book import build


def run(arguments: Namespace) -> int:
    folder = Path(arguments.output)
    for warning in build(folder):
        print(warning, file=sys.stderr)
    print(folder / "index.html")
    return 0
