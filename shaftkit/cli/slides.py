"""`shaftkit slides`: a lesson as slides."""

from argparse import Namespace
from pathlib import Path

from shaftkit.errors import InputError
from shaftkit.files.writing import write_atomically
from shaftkit.home import numbered
from shaftkit.publishing.slides import slides


def run(arguments: Namespace) -> int:
    lesson = numbered("notebooks").get(arguments.lesson.zfill(2)) or Path(arguments.lesson)
    path = Path(arguments.output or f"{lesson.stem}.slides.html")
    if path.suffix.lower() != ".html":
        raise InputError(f"{path}: slides are a web page; end the name in .html")
    write_atomically(path, slides(lesson))
    print(path)
    return 0
