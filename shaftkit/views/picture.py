"""A picture as plain data: panels of marks. The same picture is a static figure or an explorer's frame."""

import base64
from collections.abc import Sequence
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from shaftkit.errors import InputError
from shaftkit.views.style import BLUE, INK, METAL

Limits = tuple[float, float]
Point = tuple[float, float]


@dataclass(frozen=True)
class Line:
    """A curve, or markers alone if `style` is empty. A `label` goes in the legend; a `key` is for tests."""

    x: Any
    y: Any
    color: str = BLUE
    style: str = "-"
    width: float = 2.2
    label: str = ""
    marker: Any = None
    size: float = 8
    hollow: bool = False
    key: str = ""


@dataclass(frozen=True)
class Area:
    """A filled polygon."""

    x: Any
    y: Any
    color: Any = METAL
    edge: str = "none"
    alpha: float = 1.0
    key: str = ""


@dataclass(frozen=True)
class Arrow:
    """An arrow; with `both` heads, a dimension line."""

    start: Point
    end: Point
    color: str = INK
    width: float = 2.2
    both: bool = False
    key: str = ""


@dataclass(frozen=True)
class Text:
    """A label on one `side` of a point: "above", "below left", "right", "on" and so forth.

    It is kept inside its panel, and moved clear of the labels before it. A line with dollar signs
    in it is set as maths, unless the text is `verbatim`, as users' text must be.
    """

    x: float
    y: float
    text: str
    side: str = "above"
    color: str = INK
    size: float = 12
    gap: float = 6
    verbatim: bool = False
    key: str = ""


@dataclass(frozen=True)
class Field:
    """`values` from 0 to 1 at the points (x, y), shown in bands over `triangles`; later ones cover earlier.

    Each triangle may have a `light` from 0 to 1, and the number of its cell, to show the cells' outlines.
    """

    x: Any
    y: Any
    triangles: Any
    values: Any
    cells: Any = None
    light: Any = None
    key: str = ""


Mark = Line | Area | Arrow | Text | Field


def dot(x: Any, y: Any, color: str = INK, **options: Any) -> Line:
    """Markers without a line."""
    return Line(np.atleast_1d(x), np.atleast_1d(y), color, "", **{"marker": "o", **options})


@dataclass(frozen=True)
class Panel:
    """One set of axes. Limits left out are fitted to the marks. A `drawing` has no axes."""

    marks: Sequence[Mark]
    x_label: str = ""
    y_label: str = ""
    x_limits: Limits | None = None
    y_limits: Limits | None = None
    title: str = ""
    drawing: bool = False
    to_scale: bool = False
    share: float = 1.0  # of the picture's height or width
    legend: str = "above"
    x_ticks: dict[float, str] = field(default_factory=dict)

    def extent(self) -> tuple[Limits, Limits]:
        """The least and greatest x and y that the marks reach."""
        xs, ys = [np.zeros(0)], [np.zeros(0)]
        for mark in self.marks:
            x, y = zip(mark.start, mark.end, strict=True) if isinstance(mark, Arrow) else (mark.x, mark.y)
            xs.append(np.ravel(x))
            ys.append(np.ravel(y))
        return _span(np.concatenate(xs)), _span(np.concatenate(ys))


def _span(values: Any) -> Limits:
    finite = values[np.isfinite(values)]
    return (float(finite.min()), float(finite.max())) if finite.size else (0.0, 0.0)


@dataclass(frozen=True, repr=False)
class Picture:
    """Panels above one another on a shared x axis, or `side_by_side`. It shows itself in a notebook."""

    panels: Sequence[Panel]
    description: str
    height: float = 4.0  # inches; every picture is WIDTH wide
    side_by_side: bool = False
    decimal_comma: bool = False  # on the axes

    def mark(self, key: str) -> Any:
        """The mark with this key."""
        return {mark.key: mark for panel in self.panels for mark in panel.marks}[key]

    def png(self, caption: str = "") -> bytes:
        from shaftkit.views.canvas import PRINT_DPI, Canvas

        return Canvas(self, dpi=PRINT_DPI, caption=caption).png(self, compact=True)

    def save(self, path: str | PathLike[str]) -> None:
        """Write the picture as a PNG file."""
        if Path(path).suffix.lower() != ".png":
            raise InputError(f"{path}: a picture is saved as PNG; end the name in .png")
        Path(path).write_bytes(self.png())

    def __repr__(self) -> str:
        return f"Figure: {self.description}"

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        return image_bundle(self.png(), self.description)


WIDTH = 8.6


def image_bundle(png: bytes, description: str) -> tuple[dict[str, Any], dict[str, Any]]:
    """A notebook's data and metadata for a picture drawn finer than it is shown."""
    return (
        {"image/png": base64.b64encode(png).decode("ascii")},
        {"image/png": {"width": round(WIDTH * 100), "alt": description}},
    )
