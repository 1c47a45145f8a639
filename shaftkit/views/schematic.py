"""A shaft in outline, for the statement of a problem. It is not to scale, and shows no results."""

from collections.abc import Sequence

from shaftkit.errors import unknown
from shaftkit.views.picture import Mark, Picture, Text, dot
from shaftkit.views.shaft_drawing import PIN, SPRING
from shaftkit.views.sketching import bar, box, dimension, force, path, sheet, turn
from shaftkit.views.style import GREEN, GREY, INK, LOAD, REACTION

_THINGS = ("bearing", "spring", "clamp", "down", "up", "out", "torque", "disk", "point")
_LENGTH, _RADIUS, _FLOOR = 100, 1.6, -13


def schematic(parts: Sequence[str]) -> Picture:
    """Stations and the spans between them, in turn: "bearing A", "a", "down W", "b", "bearing B".

    A station may hold several things, between commas. A span "b 2" is drawn twice as long, and
    a span "~" has no dimension.
    """
    spans = [(*part.split(), "1")[:2] for part in parts[1::2]]
    scale = _LENGTH / sum(float(share) for _, share in spans)
    places = [0.0]
    marks: list[Mark] = [bar(0, _LENGTH, 2 * _RADIUS)]
    for label, share in spans:
        places.append(places[-1] + scale * float(share))
        if label != "~":
            marks += dimension((places[-2], _FLOOR), (places[-1], _FLOOR), f"${label}$", "below")
            marks += [path((x, _FLOOR - 1), (x, _FLOOR + 3), color=GREY, width=0.8) for x in places[-2:]]
    for x, station in zip(places, parts[::2], strict=True):
        for thing in station.split(","):
            marks += _thing(x, *(*thing.split(), "")[:2])
    description = "A shaft with, from the left: " + "; ".join(parts[::2])
    return Picture([sheet(marks, (-10, _LENGTH + 10), (_FLOOR - 5, 16))], description, 2.5)


def _thing(x: float, what: str, name: str) -> list[Mark]:
    label = f"${name}$" if name and not (name.isalpha() and len(name) > 3) else name
    if what in ("bearing", "spring"):
        return [
            dot(
                x,
                -_RADIUS,
                REACTION,
                marker=PIN if what == "bearing" else SPRING,
                size=30,
                hollow=what == "spring",
            ),
            Text(x, -5.5, name, "below", REACTION, gap=2),
        ]
    if what == "clamp":
        return [box(x - 1, x + 1, -5, 5, REACTION, REACTION), Text(x, -5.5, name, "below", REACTION, gap=2)]
    if what == "down":
        return force((x, 11), (x, _RADIUS), label, LOAD)
    if what == "up":
        return force((x, _RADIUS), (x, 11), label, LOAD, at_tip=True)
    if what == "out":
        rings: list[Mark] = [dot(x, 0, LOAD, size=13, hollow=True), dot(x, 0, LOAD, marker=".")]
        return [*rings, Text(x + 1, -_RADIUS, label, "below right", LOAD, gap=2)]
    if what == "torque":
        return [*turn((x, 0), 5, 60, 290, GREEN, 0.45), Text(x - 2, 4, label, "above left", GREEN, gap=2)]
    if what == "disk":
        return [box(x - 0.8, x + 0.8, -7, 7, GREY, INK), Text(x + 1, 5, label, "right")]
    if what == "point":
        return [Text(x, -_RADIUS, name, "below")]
    raise unknown("thing", what, _THINGS)
