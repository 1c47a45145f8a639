"""Copy the course to a student's folder, and bring it up to date without touching the student's work."""

import hashlib
import json
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

from shaftkit.errors import InputError
from shaftkit.files.writing import write_atomically
from shaftkit.home import COURSE

FORMAT = 1
RECORD = ".shaftkit-copy.json"  # the digest of each file as it was last delivered
FOLDERS = ("notebooks", "exercises", "designs", "docs")  # and never the solutions


@dataclass
class Copied:
    """`beside` holds the new versions of files that the student had changed."""

    written: list[Path] = field(default_factory=list)
    beside: list[Path] = field(default_factory=list)


def copy_course(folder: Path) -> Copied:
    if folder.is_file():
        raise InputError(f"{folder}: this is a file; name a folder")
    delivered, copied = _record(folder / RECORD), Copied()
    for original in sorted(path for name in FOLDERS for path in (COURSE / name).rglob("*") if path.is_file()):
        name = original.relative_to(COURSE).as_posix()
        if "/." in name:
            continue
        content, path = original.read_bytes(), folder / name
        new, before, present = _digest(content), delivered.get(name), _digest_of(path)
        if present is None or (present == before != new):
            write_atomically(path, content)
            copied.written.append(path)
        elif new not in (present, before):
            spares = (path.with_stem(f"{path.stem}_new{n if n > 1 else ''}") for n in count(1))
            spare = next(each for each in spares if _digest_of(each) in (None, new))
            write_atomically(spare, content)
            copied.beside.append(spare)
        delivered[name] = new
    write_atomically(folder / RECORD, json.dumps({"format": FORMAT, "files": delivered}, indent=1) + "\n")
    return copied


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _digest_of(path: Path) -> str | None:
    """None if there is nothing there. What cannot be read counts as changed."""
    try:
        return _digest(path.read_bytes())
    except FileNotFoundError:
        return None
    except OSError:
        return "unreadable"


def _record(path: Path) -> dict[str, str]:
    """Without a sound record, every file that differs is taken for the student's work."""
    try:
        stored = json.loads(path.read_text(encoding="utf-8"))
        return dict(stored["files"]) if stored["format"] == FORMAT else {}
    except (OSError, ValueError, KeyError, TypeError):
        return {}
