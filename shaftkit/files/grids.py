"""A table file as rows of cells, in each of the ways that it might be split."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from shaftkit.errors import InputError
from shaftkit.files.text import decode, read_bytes
from shaftkit.tables.lookup import find

MAX_MEGABYTES = 100
MAX_UNPACKED_MEGABYTES = 500
MAX_ROWS = 2_000_000

Cell = str | float
Row = tuple[int, list[Cell]]  # its number in the file, from 1, and its cells


class Percent(float):
    """A spreadsheet cell formatted as a percentage, holding the number that it shows."""


class Padded(float):
    """A spreadsheet cell formatted with leading zeros, to show `width` digits."""

    width = 0


@dataclass(frozen=True)
class Grid:
    """One sheet of a workbook, or a text split at one separator. `rows` leaves out empty rows."""

    rows: Callable[[], Iterator[Row]]
    separator: str = ""
    sheet: str = ""

    def place(self, number: int) -> str:
        return f"sheet {self.sheet!r}, row {number}" if self.sheet else f"line {number}"


def grids(path: Path, sheet: str | None, encoding: str | None) -> list[Grid]:
    """The file is known by its content, since exports are often misnamed."""
    data = read_bytes(path, MAX_MEGABYTES)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(
            "this is an old .xls workbook, or one with a password; save it as a plain .xlsx or as CSV"
        )
    if data.startswith(b"PK\x03\x04"):
        return _sheets(data, sheet)
    if sheet is not None:
        raise InputError("this is a text file, which has no sheets; leave sheet= out")
    text = decode(data, encoding)
    if text.count("\n") > MAX_ROWS:
        raise InputError(f"the file has more than the limit of {MAX_ROWS} lines; thin it out")
    head = text[:100_000]
    marks = [mark for mark in "\t;,| " if mark in head]
    if "\t" not in marks:
        marks.append("\t")  # splits nothing, for a table of one column
    return [Grid(partial(_split, text, mark), mark) for mark in marks]


# A line drawn under a heading is as good as empty.
_LINE = re.compile(r"[-=+:| \t]{0,20}(?:---|===)[-=+:| \t]*+(?:\n|\Z)|(.*\n?)")


def _lines(text: str) -> Iterator[str]:
    return (line[1] or "\n" for line in _LINE.finditer(text))


# Between single spaces, a unit in brackets belongs to the word before it.
_SPACED_CELL = re.compile(r'"[^"]*"|\S+(?: ?[(\[][^)\]]{0,30}[)\]])?')


def _split(text: str, separator: str) -> Iterator[Row]:
    return _split_at_spaces(text) if separator == " " else _split_as_csv(text, separator)


def _split_at_spaces(text: str) -> Iterator[Row]:
    for number, line in enumerate(_lines(text), 1):
        has_columns = "  " in line.strip() and re.search("[A-Za-z]{2}", line)
        cells = re.split(r"\s{2,}", line.strip()) if has_columns else _SPACED_CELL.findall(line)
        stripped: list[Cell] = [cell.strip('"') for cell in cells]
        if any(stripped):
            yield number, stripped


def _split_as_csv(text: str, separator: str) -> Iterator[Row]:
    reader = csv.reader(_lines(text), delimiter=separator, skipinitialspace=True)
    number = 1
    try:
        for row in reader:
            stripped: list[Any] = [cell.strip() for cell in row]
            if reader.line_num > number and _swallows_rows(row, separator):
                raise csv.Error("a quotation mark is not closed")
            if any(stripped):
                yield number, stripped
            number = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"line {number}: {error}; mend that line") from None


def _swallows_rows(row: list[str], separator: str) -> bool:
    """Whether a cell of several lines comes of a stray quotation mark, and not of wrapped text."""
    later_lines = [line for cell in row for line in cell.split("\n")[1:]]
    numeric = re.compile(r"\s*-?\d[\d.,]*\s*").fullmatch
    return len(later_lines) > 20 or any(
        numeric(part) for line in later_lines for part in line.split(separator)
    )


def _sheets(data: bytes, wanted: str | None) -> list[Grid]:
    import openpyxl

    try:
        unpacked = sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(data)).infolist())
        if unpacked > MAX_UNPACKED_MEGABYTES * 1_000_000:
            raise InputError(f"the workbook unpacks to more than the limit of {MAX_UNPACKED_MEGABYTES} MB")
        with warnings.catch_warnings(action="ignore"):  # about styles, which we do not read
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    except InputError:
        raise
    except Exception:  # a damaged workbook can fail anywhere in its zip or its XML
        raise InputError(
            "this is not a readable .xlsx workbook; open it and save it again as .xlsx or CSV"
        ) from None
    sheets = {sheet.title: sheet for sheet in book.worksheets}
    names = (
        list(sheets) if wanted is None else [wanted if wanted in sheets else find("sheet", wanted, sheets)]
    )
    return [Grid(partial(_sheet_rows, sheets[name]), sheet=name) for name in names]


def _sheet_rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # some programs state a wrong size, which would cut the table short
    try:
        rows = ([_cell(cell) for cell in row] for row in sheet.iter_rows())
        for number, cells in _filled_down(enumerate(rows, 1), _merged_down(sheet)):
            if number > MAX_ROWS:
                raise InputError(f"sheet {sheet.title!r} has more than the limit of {MAX_ROWS} rows")
            if any(cell != "" for cell in cells):
                yield number, cells
    except InputError:
        raise
    except Exception:
        raise InputError(f"sheet {sheet.title!r} is damaged; open the workbook and save it again") from None


_MERGED_DOWN = re.compile(rb'mergeCell ref="([A-Z]+)(\d+):\1(\d+)"')


def _merged_down(sheet: Any) -> dict[int, dict[int, int]]:
    """The cells merged within a column, as {first row: {column's index: last row}}."""
    from openpyxl.utils import column_index_from_string

    merged: dict[int, dict[int, int]] = {}
    tail = b""
    with sheet._get_source() as xml:  # openpyxl lists them only if it holds the whole sheet in memory
        while chunk := xml.read(1_000_000):
            for letters, first, last in _MERGED_DOWN.findall(tail + chunk):
                merged.setdefault(int(first), {})[column_index_from_string(letters.decode()) - 1] = int(last)
            tail = chunk[-50:]
    return merged


def _filled_down(rows: Iterator[Row], merged: dict[int, dict[int, int]]) -> Iterator[Row]:
    """Repeat a number in each row that it spans, as one rider's mass spans several runs."""
    spanning: dict[int, tuple[int, Cell]] = {}
    for number, cells in rows:
        for index, (last, value) in spanning.items():
            if number <= last and any(cell != "" for cell in cells):
                cells += [""] * (index + 1 - len(cells))
                cells[index] = value
        for index, last in merged.get(number, {}).items():
            if index < len(cells) and (isinstance(cells[index], float) or str(cells[index])[:1].isdigit()):
                spanning[index] = last, cells[index]
        yield number, cells


def _cell(cell: Any) -> Cell:
    if isinstance(cell.value, int | float) and not isinstance(cell.value, bool):
        if re.fullmatch("00+", cell.number_format):
            padded = Padded(cell.value)
            padded.width = len(cell.number_format)
            return padded
        shown_in_percent = "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format)
        return Percent(cell.value * 100) if shown_in_percent else float(cell.value)
    return "" if cell.value is None else str(cell.value).strip()
