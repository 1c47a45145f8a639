"""Where the course's own files are: inside the package when it came as a wheel, or else in the checkout."""

from pathlib import Path

from shaftkit.errors import InputError, quoted

_PACKAGE = Path(__file__).resolve().parent
INSTALLED = (_PACKAGE / "course").is_dir()
COURSE = _PACKAGE / "course" if INSTALLED else _PACKAGE.parent


def numbered(folder: str) -> dict[str, Path]:
    """The notebooks in one of the course's folders, by their two digits."""
    return {path.name[:2]: path for path in sorted((COURSE / folder).glob("[0-9][0-9]_*.ipynb"))}


def two_digits(number: object) -> str:
    """A lesson's or a homework's number, as it stands in file names."""
    text = str(number).strip()
    if not (text.isascii() and text.isdigit() and len(text) <= 2):
        raise InputError(f"{quoted(number)} is not the number of a lesson; write it like 01")
    return text.zfill(2)
