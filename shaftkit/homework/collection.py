"""Decide whose each handed-in file is. What an LMS or the lecturer named outranks what a student could."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import PurePosixPath

from shaftkit.errors import InputError, quoted
from shaftkit.files.notebook import Cell, read_cells
from shaftkit.files.roster import Student
from shaftkit.files.submissions import Entry
from shaftkit.files.writing import file_name
from shaftkit.homework.calls import arguments, find_call

_MOODLE = re.compile(r"(.+?)_\d+_assignsubmission_")  # full name, participant
_CANVAS = re.compile(r"([^_]+)_(LATE_)?(\d+)_\d+_.", re.IGNORECASE)  # last and first name, user, attachment
_LIKE_AN_ID = re.compile(r"\d{5,}")


@dataclass
class HandIn:
    """The files of one person. One who is not on the roster has the `id` that the files came under."""

    id: str
    files: list[Entry] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    known: bool = True


def stamp(cells: Iterable[Cell]) -> tuple[str, str]:
    """The homework's number and the student's id, as a notebook's first cell states them."""
    for cell in cells:
        if cell.is_code and (call := find_call(cell.source, "Homework")):
            try:
                numbers, named = arguments(call)
            except InputError:
                continue
            return "".join(map(str, numbers)).zfill(2), str(named.get("student") or "")
    return "", ""


def collect(entries: Sequence[Entry], students: Sequence[Student]) -> list[HandIn]:
    """One hand-in for each student, with or without files; then one for each stranger."""
    roster = _Roster(students)
    found = {student.id: HandIn(student.id) for student in students}
    strays: list[tuple[Entry, str, bool]] = []
    for entry in entries:
        owner, label, may_be_renamed = roster.owner(entry.parts)
        if owner:
            late = (canvas := _CANVAS.match(entry.parts[-1])) and canvas[2]
            _file(found[owner], entry, "late, says the LMS" if late else "")
        else:
            strays.append((entry, label, may_be_renamed))
    placed = {each.id for each in found.values() if each.files}
    strangers: dict[str, HandIn] = {}
    adopted: dict[str, str] = {}
    for entry, label, may_be_renamed in sorted(
        strays, key=lambda stray: not stray[0].name.endswith(".ipynb")
    ):
        inside = _id_inside(entry)
        loose = (
            len(entry.parts) == 1 and label == PurePosixPath(entry.name).stem
        )  # nobody else's name is on it
        if may_be_renamed and inside in found and (loose or inside not in placed):
            adopted[label] = inside
            _file(found[inside], entry, f"renamed: {quoted(label)} was matched by the id inside it")
        elif label not in adopted or inside:
            stranger = strangers.setdefault(label.casefold(), HandIn(label, known=False))
            _file(stranger, entry, f"it holds the hand-out of {inside}" if inside in found else "")
    return [*found.values(), *strangers.values()]


def _file(hand_in: HandIn, entry: Entry, remark: str) -> None:
    hand_in.files.append(entry)
    if remark and remark not in hand_in.remarks:
        hand_in.remarks.append(remark)


def _id_inside(entry: Entry) -> str:
    try:
        return stamp(read_cells(entry.read())[0])[1]
    except InputError:
        return ""


def _words(name: str) -> list[str]:
    """Without case and accents, which an LMS may drop."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", name.casefold()) if not unicodedata.combining(c))
    return re.findall(r"[^\W_]+", re.sub("['’]", "", plain))


class _Roster:
    def __init__(self, students: Sequence[Student]) -> None:
        self._ids = {form.casefold(): s.id for s in students for form in (s.id, file_name(s.id))}
        # An id as short as a homework's number would be found in every file's name.
        spelled = sorted((re.escape(form) for form in self._ids if len(form) > 2), key=len, reverse=True)
        self._within = re.compile(rf"(?<![^\W_])({'|'.join(spelled) or '(?!)'})(?![^\W_])")
        self._names: defaultdict[str, set[str]] = defaultdict(set)
        for student in students:
            words = _words(student.name)
            for cut in range(len(words)):  # wherever the family name begins
                self._names["".join(words[cut:] + words[:cut])].add(student.id)

    def owner(self, parts: Sequence[str]) -> tuple[str, str, bool]:
        """The id, if the path tells it; the name that it came under; and whether to trust the id inside."""
        stem = PurePosixPath(parts[-1]).stem
        for index, part in enumerate(parts):
            if part.casefold() in self._ids:
                return self._ids[part.casefold()], part, False
            canvas = _CANVAS.match(part) if index == len(parts) - 1 or part.lower().endswith(".zip") else None
            if (lms := _MOODLE.match(part) or canvas) and not self._id_in(lms[1]):
                namesakes = self._named(lms[1])
                if len(namesakes) == 1:
                    return min(namesakes), lms[1], False
                by_file = self._id_in("/".join(parts[index:]))
                return (
                    (by_file if by_file in namesakes else ""),
                    lms[0].rstrip("_") if namesakes else lms[1],
                    True,
                )
            if owner := self._id_in(lms[1] if lms else part):
                return owner, part, False
            if len(namesakes := self._named(stem if index == len(parts) - 1 else part)) == 1:
                return min(namesakes), part, False
            if index == len(parts) - 2 and _LIKE_AN_ID.fullmatch(part):
                return "", part, False
        like_an_id = _LIKE_AN_ID.search(stem)
        if like_an_id and len(like_an_id[0]) in {len(each) for each in self._ids}:
            return "", like_an_id[0], False
        return "", "/".join(parts[:-1]) or stem, True

    def _id_in(self, text: str) -> str:
        match = self._within.search(text.casefold())
        return self._ids[match[0]] if match else ""

    def _named(self, text: str) -> set[str]:
        return self._names.get("".join(_words(text)), set())
