"""A solved shaft's drawing above its aligned diagrams, with the peaks annotated."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from shaftkit.errors import InputError, quoted, unknown
from shaftkit.mechanics.diagram import Diagram
from shaftkit.mechanics.statics import Analysis
from shaftkit.units import from_si, kinds, si_factor, unit_label
from shaftkit.views.picture import Area, Line, Mark, Panel, Picture, Text, dot
from shaftkit.views.shaft_drawing import MM, TOP, shaft_panel, x_limits
from shaftkit.views.style import BLUE, GREEN, GREY, INK, PURPLE, RED

# What can be shown: its axis label, its colour, and the diagrams for xy, xz and their resultant.
_SHOWN = {
    "shear": ("Shear V", BLUE, ("shear_y", "shear_z", "shear")),
    "moment": ("Moment M", RED, ("moment_xy", "moment_xz", "moment")),
    "torque": ("Torque T", GREEN, ("torque",)),
    "axial": ("Axial force", PURPLE, ("axial_force",)),
    "slope": ("Slope", PURPLE, ("slope_xy", "slope_xz", "slope")),
    "deflection": ("Deflection", PURPLE, ("deflection_y", "deflection_z", "deflection")),
    "twist": ("Twist", GREEN, ("twist",)),
    "stress": ("von Mises", PURPLE, ("von_mises_stress",)),
}


def diagrams(
    result: Analysis,
    show: Sequence[str] = ("shear", "moment", "torque"),
    *,
    units: str = "si",
    two_planes: bool = False,
) -> Picture:
    """Draw the shaft and its diagrams, in "si" or "kgf" units.

    `show` takes any of shear, moment, torque, axial, slope, deflection, twist and stress. Both
    planes are drawn if anything acts along z; `two_planes` keeps them drawn when a slider reaches zero.
    """
    if not isinstance(result, Analysis):
        raise InputError(
            f"{quoted(type(result).__name__)} is not a solved shaft; pass it through analyze() first"
        )
    names = [show] if isinstance(show, str) else list(show)
    shaft = result.shaft
    two_planes = two_planes or any(s.offset_z for s in shaft.supports)
    two_planes = (
        two_planes
        or any(load.fz or load.my for load in shaft.all_loads)
        or any(q.qz for q in shaft.distributed_loads)
    )
    drawn = shaft_panel(result, units)
    headroom = max(drawn.y_limits or [TOP]) - TOP
    panels = [replace(drawn, share=(1.45 if two_planes else 1.2) + headroom)]
    for name in names:
        if name not in _SHOWN:
            raise unknown("diagram", name, _SHOWN)
        first_with_planes = not any(isinstance(m, Line) and m.label for panel in panels for m in panel.marks)
        panels.append(diagram_panel(result, name, units, two_planes, first_with_planes))
    if names:
        panels[-1] = replace(panels[-1], x_label="Position x (mm)")
    description = f"{shaft.name or 'The shaft'} with its loads and reactions"
    if names:
        description += f", above its diagrams of {', '.join(names)}"
    return Picture(panels, description, height=2.4 + 1.5 * len(names) + 0.6 * two_planes + 1.5 * headroom)


def diagram_panel(
    result: Analysis, name: str, units: str = "si", two_planes: bool = False, legend: bool = True
) -> Panel:
    """One diagram. With two planes, each is drawn thin under their resultant."""
    title, color, attributes = _SHOWN[name]
    curves: list[Diagram] = [getattr(result, attribute) for attribute in attributes[: 3 if two_planes else 1]]
    main = curves[-1]
    unit = main.kind.shown[kinds.system_index(units)]
    marks: list[Mark] = [Line([0, result.shaft.length * MM], [0, 0], GREY, width=1)]
    x, y = _outline(main, unit)
    marks.append(Area(x, y, color, alpha=0.15))
    # A shape, unlike a load, need not return to zero.
    drawn = slice(1, -1) if name in ("slope", "deflection", "twist") else slice(None)
    if len(curves) == 3:
        for curve, style, label in zip(curves, ("--", ":"), ("xy plane", "xz plane"), strict=False):
            along, across = _outline(curve, unit)[:, drawn]
            marks.append(Line(along, across, INK, style, 1.4, label * legend, key=f"{name} {label}"))
    marks.append(Line(x[drawn], y[drawn], color, label="resultant" * (legend and len(curves) == 3), key=name))

    value, at = main.peak_si
    if value:
        point = (at * MM, value / si_factor(unit))
        label = str(from_si(value, main.kind, units)).replace("-", "−")
        marks += [
            dot(*point, color, key=f"{name} peak"),
            Text(*point, label, "above" if value > 0 else "below"),
        ]
    else:
        marks.append(Text(result.shaft.length * MM / 2, 0, "zero all along", color=GREY))
    return Panel(marks, y_label=f"{title}\n({unit_label(unit)})", x_limits=x_limits(result.shaft))


def _outline(diagram: Diagram, unit: str) -> np.ndarray:
    """Closed down to the axis at both ends."""
    x, y = diagram.outline()
    return np.array(
        [np.concatenate([x[:1], x, x[-1:]]) * MM, np.concatenate([[0], y, [0]]) / si_factor(unit)]
    )
