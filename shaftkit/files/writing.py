"""Write files so that an interruption leaves the old one whole, under names that every system accepts."""

import hashlib
import os
import re
from pathlib import Path

from shaftkit.errors import InputError

_DEVICE = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\.|$)")
_LONGEST_NAME = 60


def write_atomically(path: Path, content: str | bytes) -> None:
    """Text is written as UTF-8, with its line ends as they are."""
    partial = path.with_name(f".{path.name}.{os.getpid()}.partial")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            partial.write_bytes(content.encode("utf-8", "replace") if isinstance(content, str) else content)
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(
            f"{path}: cannot be written ({error.strerror}); close it in other programs, or choose "
            "another place"
        ) from None


def file_name(text: str) -> str:
    """`text` as one part of a path. Different texts give different names.

    >>> file_name("0221001"), file_name("21/4455/TK"), file_name(".."), file_name("CON")
    ('0221001', '21%2F4455%2FTK', '%2E%2E', '%43ON')
    """

    def escaped(match: re.Match[str]) -> str:
        return "".join(f"%{byte:02X}" for byte in match[0].encode("utf-8", "replace"))

    name = re.sub(r"[^\w.@+-]|^[.-]|\.$", escaped, text)
    if _DEVICE.match(name):
        name = re.sub("^.", escaped, name)
    if len(name) > _LONGEST_NAME:
        name = f"{name[: _LONGEST_NAME - 13]}~{hashlib.sha256(name.encode()).hexdigest()[:12]}"
    return name
