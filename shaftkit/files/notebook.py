"""Read the cells of a notebook that may be damaged, keeping as many as can be saved."""

import json
import re
from dataclasses import dataclass
from typing import Any

from shaftkit.errors import InputError
from shaftkit.files.text import decode
from shaftkit.units import collecting_notes


@dataclass(frozen=True)
class Cell:
    """`label` is nbgrader's id for the cell, which a copy of the cell keeps."""

    is_code: bool
    source: str
    label: str = ""


def read_cells(data: bytes) -> tuple[list[Cell], bool]:
    """The cells, without their outputs, and whether the file was whole."""
    if not data.strip():
        raise InputError("empty file")
    try:
        with collecting_notes():
            text = decode(data.rstrip(b"\0") if data[:1] == b"{" else data)
    except InputError:
        raise InputError("not a notebook") from None
    try:
        raw, whole = json.loads(text)["cells"], True
    except (ValueError, RecursionError):
        raw, whole = _salvaged(text), False
    except (KeyError, TypeError):
        raw = None
    if not isinstance(raw, list):
        raise InputError("not a notebook")
    return [_cell(each) for each in raw if isinstance(each, dict)], whole


def _salvaged(text: str) -> list[Any] | None:
    start = re.search(r'"cells"\s*:\s*\[', text) if text.lstrip().startswith("{") else None
    if start is None:
        return None
    cells, at = [], start.end()
    while opening := re.compile(r"[\s,]*(?=\{)").match(text, at):
        try:
            cell, at = json.JSONDecoder().raw_decode(text, opening.end())
        except (ValueError, RecursionError):
            break
        cells.append(cell)
    return cells


def _cell(raw: dict[str, Any]) -> Cell:
    source = raw.get("source", "")
    try:
        label = str(raw["metadata"]["nbgrader"]["grade_id"])
    except (KeyError, TypeError):
        label = ""
    return Cell(
        raw.get("cell_type") == "code",
        "".join(map(str, source)) if isinstance(source, list) else str(source),
        label,
    )
