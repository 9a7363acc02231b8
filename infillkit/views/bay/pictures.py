"""The bay to scale, in elevation, and the direction of its drift in plan."""

import numpy as np
from matplotlib.axes import Axes

from infillkit.core.text import figure
from infillkit.inputs.bay import Case, from_left, openings_of, wall_of
from infillkit.inputs.opening import edges_of
from infillkit.render.axes import to_scale
from infillkit.render.marks import arrow, box, label, lines, polygons
from infillkit.render.picture import PlainPicture, blank, constant, drawing
from infillkit.render.style import CASE, CONCRETE, FOOTING, INK, MASONRY, MORTAR, MUTED, Point


def draw_openings(ax: Axes, case: Case) -> None:
    """In the bay's coordinates, which start at the floor, on the left column's centre line."""
    if boxes := [box(*edges_of(it, case.frame.span / 2)) for it in openings_of(case).values()]:
        polygons(ax, boxes, "white", MUTED, zorder=3)


def frame_outline(case: Case) -> list[Point]:
    """The outline of the columns and the beam, in the same coordinates."""
    span, half, under = case.frame.span, case.column.depth / 2, case.clear_height
    top = under + case.beam.depth
    return [
        *((-half, 0), (-half, top), (span + half, top), (span + half, 0)),
        *((span - half, 0), (span - half, under), (half, under), (half, 0)),
    ]


def draw_wall(ax: Axes, case: Case) -> None:
    """Draw the masonry with its openings and its gaps, if the bay has a wall."""
    if case.infill is None:
        return
    gap = 0.03 * case.frame.height  # not to scale: a real gap would not show
    side = case.column.depth / 2 + (gap if case.infill.gap == "sides" else 0)
    left, right = side, case.frame.span - side
    wall = wall_of(case)
    top = min(wall.height, case.clear_height - (gap if wall.stops_short else 0))
    polygons(ax, [box(left, 0, right, top)], MASONRY, MORTAR, zorder=1)
    levels = np.linspace(0, top, 1 + max(round(8 * top / case.clear_height), 1))
    units = int(np.clip(4 * (right - left) / case.clear_height, 1, 14))
    joints = np.linspace(left, right, 2 * units + 1)
    # One path with breaks in it, to keep the SVG small.
    path: list[Point] = []
    for course, level in enumerate(levels[:-1]):
        path += [(left, level), (right, level), (np.nan, np.nan)]
        for x in joints[1 + course % 2 : -1 : 2]:
            path += [(x, level), (x, levels[course + 1]), (np.nan, np.nan)]
    lines(ax, [path], MORTAR, 0.6, zorder=2)
    draw_openings(ax, case)


def _elevation(ax: Axes, case: Case) -> None:
    span, half = case.frame.span, case.column.depth / 2
    height = case.clear_height + case.beam.depth / 2  # of the beam's centre line, above the floor
    top = height + case.beam.depth / 2
    foot = height - case.frame.height  # in an upper storey, within the floor below
    unit = max(top, (span + 2 * half) / 1.7) / 10  # about 10 points, whatever the bay's size
    to_scale(ax, -half - 3.4 * unit, -2.6 * unit, span + half + 3.4 * unit, top + 2.3 * unit)
    draw_wall(ax, case)
    footing = box(-half - unit, -0.6 * unit, span + half + unit, 0)
    polygons(ax, [frame_outline(case), footing], [CONCRETE, FOOTING], MUTED, zorder=4)

    sign, face = (1, -half) if from_left(case) else (-1, span + half)
    push = arrow((face - sign * 3 * unit, height), (face, height), 1.2 * unit)
    polygons(ax, [push], CASE, zorder=5)
    label(ax, face - sign * 2.2 * unit, height + unit, "V", color=CASE, fontweight="bold")

    axial, weights, loads = case.load.column_axial, [], []
    if axial:
        tail, tip = (top + 2 * unit, top) if axial > 0 else (top, top + 2 * unit)
        weights += [arrow((x, tail), (x, tip), 0.8 * unit) for x in (0, span)]
        loads.append(f"{figure(axial)} kN on each")
    if case.load.beam_load:
        places = np.linspace(0, span, 11)[1:-1]
        weights += [arrow((x, top + 0.9 * unit), (x, top), 0.45 * unit) for x in places]
        loads.append(f"{figure(case.load.beam_load)} kN/m")
    if case.infill and case.infill.leaves > 1:
        loads.append(f"{case.infill.leaves:g} leaves")
    polygons(ax, weights, INK, zorder=5)
    label(ax, span / 2, top + 1.6 * unit, ", ".join(loads))

    below, beside, tick = -1.2 * unit, span - face + sign * 1.6 * unit, 0.3 * unit
    rules = [[(0, below), (span, below)], [(beside, foot), (beside, height)]]
    rules += [[(x, below - tick), (x, below + tick)] for x in (0, span)]
    rules += [[(beside - tick, y), (beside + tick, y)] for y in (foot, height)]
    lines(ax, rules, MUTED, 0.8)
    label(ax, span / 2, below - 0.8 * unit, f"{figure(span)} mm", color=MUTED)
    size = f"{figure(case.frame.height)} mm"
    label(ax, beside + sign * 0.8 * unit, height / 2, size, color=MUTED, rotation=90)


def _plan(ax: Axes, _: None) -> None:
    blank(ax, None)
    to_scale(ax, -0.25, -0.55, 1.3, 1.35)
    shapes = [box(0, -0.05, 1.1, 0.05), box(-0.1, -0.1, 0.1, 0.1), box(1.05, -0.1, 1.25, 0.1)]
    polygons(ax, shapes, [MASONRY, CONCRETE, CONCRETE], MUTED)
    lines(ax, [[(0, 0), (0, 1.05)]], MUTED, 0.8, linestyles=":")
    label(ax, -0.15, 1.22, "out of plane", "left", color=MUTED)
    label(ax, 0.55, -0.36, "seen from above", color=MUTED)


def _drift_direction(ax: Axes, case: Case) -> None:
    angle = np.radians(case.load.angle)
    polygons(ax, [arrow((0, 0), (0.85 * np.cos(angle), 0.85 * np.sin(angle)), 0.24)], CASE)
    label(ax, 1.3, 0.9, f"α = {figure(case.load.angle)}°", "right", color=CASE, fontweight="bold")


BAY = drawing("The bay to scale", _elevation, (270, 165))
PLAN = PlainPicture(
    "The load angle in plan", constant, _plan, _drift_direction, (96, 165), (4, 4, 2, 2)
)
