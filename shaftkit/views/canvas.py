"""Draw pictures. Axes, ticks and legends are drawn once; each frame adds only its marks to a copy."""

import io
import textwrap
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator
from PIL import Image

from shaftkit.views.painter import Painter, line_options
from shaftkit.views.picture import WIDTH, Limits, Line, Panel, Picture
from shaftkit.views.style import INK, STYLE

SCREEN_DPI, PRINT_DPI = 100, 125


def fitted(pictures: Sequence[Picture]) -> Picture:
    """The first picture, with each open limit set wide enough for all of them."""
    first = pictures[0]
    alike = [picture for picture in pictures if len(picture.panels) == len(first.panels)]
    panels = []
    for index, panel in enumerate(first.panels):
        versions = [picture.panels[index] for picture in alike]
        x_limits = _cover([version.x_limits for version in versions], versions, 0, margin=0.05)
        y_limits = _cover([version.y_limits for version in versions], versions, 1, margin=0.38)
        panels.append(replace(panel, x_limits=x_limits, y_limits=y_limits))
    return replace(first, panels=panels)


def _cover(stated: list[Limits | None], versions: list[Panel], axis: int, margin: float) -> Limits:
    spans = [limits or version.extent()[axis] for limits, version in zip(stated, versions, strict=True)]
    low, high = min(span[0] for span in spans), max(span[1] for span in spans)
    if all(stated):
        return low, high
    room = (high - low) * margin or abs(high) or 1.0
    # Labels stand outside the curve, so the side that rests on zero needs less room.
    return low - (room / 4 if axis and low == 0 < high else room), high + (
        room / 4 if axis and low < 0 == high else room
    )


def frame_of(picture: Picture) -> list[Any]:
    """What a canvas draws once. Pictures with the same frame can share a canvas."""
    return [(p.x_label, p.y_label, p.title, [line.label for line in _legend(p)]) for p in picture.panels]


def _legend(panel: Panel) -> list[Line]:
    return [mark for mark in panel.marks if isinstance(mark, Line) and mark.label]


class Canvas:
    """A figure kept outside pyplot, so that nothing else can show it or pile it up."""

    def __init__(self, picture: Picture, dpi: int = SCREEN_DPI, caption: str = "") -> None:
        picture = fitted([picture])
        lines = [line for paragraph in caption.splitlines() for line in textwrap.wrap(paragraph, 96)]
        foot = 0.22 * len(lines) + 0.1 if lines else 0
        with mpl.rc_context(STYLE):
            self.figure = Figure(figsize=(WIDTH, picture.height + foot), dpi=dpi)
            self.figure.set_layout_engine("none")
            self._agg = FigureCanvasAgg(self.figure)
            self.axes = [self.figure.add_axes(box) for box in _boxes(picture, foot)]
            for axes, panel in zip(self.axes, picture.panels, strict=True):
                _dress(axes, panel)
                for axis in (axes.xaxis, axes.yaxis) if picture.decimal_comma else ():
                    axis.set_major_formatter(lambda x, _: f"{x:.9g}".replace(".", ",").replace("-", "−"))
            if not picture.side_by_side:
                for axes in self.axes:
                    axes.yaxis.set_label_coords(-0.11, 0.5)
            self.figure.text(0.02, 0.06 / (picture.height + foot), "\n".join(lines), size=11, color=INK,
                             va="bottom", parse_math=False)  # fmt: skip
            self._agg.draw()
        self._background = self._agg.copy_from_bbox(self.figure.bbox)
        self._painters = [Painter(axes, self._agg.get_renderer()) for axes in self.axes]

    def png(self, picture: Picture | None, compact: bool = False) -> bytes:
        """The picture's marks on this canvas's axes; the bare axes for None."""
        self._agg.restore_region(self._background)
        for painter, panel in zip(self._painters, picture.panels if picture else (), strict=False):
            painter.paint(panel.marks)
        pixels = np.asarray(self._agg.buffer_rgba())
        image, encoded = Image.fromarray(pixels), io.BytesIO()
        if compact:
            image.convert("RGB").save(encoded, "png", optimize=True)
        else:
            image.save(encoded, "png", compress_level=1)
        return encoded.getvalue()


def _boxes(picture: Picture, foot: float) -> list[tuple[float, float, float, float]]:
    """Each panel's axes as fractions of the figure. Margins are fixed, so nothing ever shifts."""
    height, panels = picture.height + foot, picture.panels
    shares = np.array([panel.share for panel in panels]) / sum(panel.share for panel in panels)
    plotted = not all(panel.drawing for panel in panels)
    tops = [0.1 + 0.28 * bool(p.title) + 0.28 * bool(_legend(p) and p.legend == "above") for p in panels]
    bottoms = [0.62 if p.x_label else 0.35 if p.x_ticks else 0.08 for p in panels]
    boxes = []
    if picture.side_by_side:
        for panel, left, width, bottom in zip(
            panels, np.cumsum(shares) - shares, shares, bottoms, strict=True
        ):
            margin, top = 0.05 if panel.drawing else 0.88, max(tops)
            boxes.append(
                (
                    left * WIDTH + margin,
                    foot + bottom,
                    width * WIDTH - margin - 0.2,
                    picture.height - bottom - top,
                )
            )
    else:
        margin, level = 1.25 if plotted else 0.15, height
        for share, top, bottom in zip(shares, tops, bottoms, strict=True):
            tall = share * (picture.height - sum(tops) - sum(bottoms))
            boxes.append((margin, level - top - tall, WIDTH - margin - 0.2, tall))
            level -= top + tall + bottom
    return [(x / WIDTH, y / height, wide / WIDTH, tall / height) for x, y, wide, tall in boxes]


def _dress(axes: Axes, panel: Panel) -> None:
    axes.set(xlim=panel.x_limits, ylim=panel.y_limits, xlabel=panel.x_label, ylabel=panel.y_label)
    handles = [Line2D([], [], label=line.label, **line_options(line)) for line in _legend(panel)]
    legend_above = bool(handles) and panel.legend == "above"
    axes.set_title(panel.title, pad=26 if legend_above else 6, parse_math=False)
    if panel.to_scale:
        axes.set_aspect("equal")
    if panel.drawing:
        axes.set_axis_off()
    axes.yaxis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10], min_n_ticks=3))
    if panel.x_ticks:
        axes.set_xticks(list(panel.x_ticks), list(panel.x_ticks.values()))
    elif not panel.x_label:
        axes.tick_params(labelbottom=False)
    if legend_above:
        axes.legend(handles=handles, loc="lower center", bbox_to_anchor=(0.5, 1), ncols=len(handles),
                    borderpad=0.1, borderaxespad=0.1, columnspacing=1.2, handletextpad=0.5)  # fmt: skip
    elif handles:
        axes.legend(handles=handles, loc=panel.legend)  # type: ignore[call-overload]
