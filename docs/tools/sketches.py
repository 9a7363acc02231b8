"""Free-body sketches, for the lessons."""

import numpy as np

from infillkit.render.axes import to_scale
from infillkit.render.marks import arrow, box, dot, label, lines, polygons
from infillkit.render.picture import Picture, blank, constant
from infillkit.render.style import BLUE, CASE, CONCRETE, INK, MASONRY, MORTAR, MUTED
from infillkit.views.glossary import dimension, draw_frame, draw_strut


def force(ax, tail, tip, name, at, colour=CASE):
    polygons(ax, [arrow(tail, tip, 0.35)], colour, zorder=6)
    label(ax, *at, name, color=colour, fontweight="bold")


def sway(ax):
    lines(ax, [[(0, 0), (0, 3), (5, 3), (5, 0)]], CONCRETE, 2, linestyles="--")
    lines(ax, [[(0, 0), (0.6, 3), (5.6, 3), (5, 0)], [(-0.5, 0), (5.5, 0)]], INK, 3)
    dot(ax, [0, 0.6, 5.6, 5], [0, 3, 3, 0], BLUE, ms=13)
    force(ax, (-0.9, 3), (0.4, 3), "V", (-0.6, 3.3))
    for x, y, name in (
        (0.55, 0.25, "M"),
        (4.55, 0.25, "M"),
        (1.2, 2.7, "M"),
        (5.25, 2.7, "M"),
    ):
        label(ax, x, y, name, color=BLUE)
    label(ax, 2.8, 1.5, "each hinge turns by Δ / H")
    dimension(ax, (5, 3.4), (5.6, 3.4), "Δ")
    dimension(ax, (6.2, 0), (6.2, 3), "H", -0.2)


def crushing(ax):
    lines(ax, [[(2, 3), (2, 0.6)]], INK, 6)
    dot(ax, [2, 2], [3, 0.6], BLUE, ms=14)
    for level in np.linspace(0.8, 2.8, 6):
        polygons(ax, [arrow((3.2, level), (2.1, level), 0.22)], MUTED)
    label(ax, 3.35, 1.8, "the crushing wall: f t for each mm", "left")
    force(ax, (0.6, 3), (1.85, 3), "V", (0.9, 3.3))
    label(ax, 2.25, 3.25, "hinge, M", "left", color=BLUE)
    label(ax, 2.25, 0.35, "hinge, M; no shear here", "left", color=BLUE)
    dimension(ax, (1.4, 0.6), (1.4, 2.8), "y")


def strut(ax):
    draw_frame(ax)
    draw_strut(ax)
    force(ax, (-1.3, 3), (-0.2, 3), "V", (-1, 3.3))
    force(ax, (2, 1.7), (0.6, 2.56), "N = V / cos θ", (2.6, 2.15), BLUE)
    dimension(ax, (2.76, 0.68), (3.24, 1.5), "w", -0.2)
    label(ax, 4.05, 0.18, "θ", fontweight="bold")
    dimension(ax, (0.2, -0.4), (4.8, -0.4), "l", -0.2)
    dimension(ax, (5.6, 0), (5.6, 2.8), "h", -0.2)


def spring(ax, start, end, level, colour):
    x = np.linspace(start, end, 15)
    lines(
        ax,
        [np.column_stack([x, level + 0.18 * np.array([0, 0, *[1, -1] * 5, 1, 0, 0])])],
        colour,
        2,
    )


def side_by_side(ax):
    polygons(ax, [box(-0.2, 0.3, 0, 3), box(3.6, 0.5, 3.9, 2.8)], CONCRETE, MUTED)
    for level, name, colour in (
        (2.3, ("the wall: stiff and brittle"), CASE),
        (1, "the frame: soft and ductile", BLUE),
    ):
        spring(ax, 0, 3.6, level, colour)
        label(ax, 1.8, level + 0.45, name, color=colour)
    force(ax, (3.9, 1.65), (5.2, 1.65), "V = wall + frame", (5.3, 2.05), INK)
    label(ax, 2.6, 0, "Both have the same sway, so their forces add.")


def arch(ax):
    polygons(ax, [box(0.5, -0.25, 4, 0), box(0.5, 3.2, 4, 3.45)], CONCRETE, MUTED)

    halves = [
        [(2.6, 0), (2, 0.09), (2.25, 1.6), (2.85, 1.51)],
        [(2.6, 3.2), (2, 3.11), (2.25, 1.6), (2.85, 1.69)],
    ]
    polygons(ax, halves, MASONRY, MORTAR)
    lines(ax, [[(2.57, 0), (2.28, 1.6), (2.57, 3.2)]], BLUE, 2.5, zorder=5)
    for level in np.linspace(0.3, 2.9, 7):
        polygons(ax, [arrow((0.9, level), (1.9, level), 0.22)], CASE)
    label(ax, 0.7, 1.6, "pressure w", "right", color=CASE, fontweight="bold")
    label(ax, 3.05, 2.3, "thrust C, with a rise of 0.9 t", "left", color=BLUE)
    label(ax, 3.05, 1.6, "a crack opens here", "left")
    dimension(ax, (6.3, 0), (6.3, 3.2), "h", -0.2)


def storeys(ax):
    polygons(ax, [box(0.6, -0.15, 4, 0)], CONCRETE, MUTED)
    for index in range(3):
        low, high = 1.1 * index, 1.1 * index + 1
        shift = (0, 0.45, 0.62, 0.7)
        lines(
            ax, [[(x + shift[index], low), (x + shift[index + 1], high)] for x in (1, 3.5)], INK, 2
        )
        polygons(ax, [box(0.9 + shift[index + 1], high, 3.6 + shift[index + 1], high + 0.1)], MUTED)
        force(
            ax,
            (0.3 - 0.4 * index + shift[index + 1], high),
            (0.85 + shift[index + 1], high),
            (f"F{index + 1}"),
            (shift[index + 1] - 0.4 * index, high),
        )
        label(ax, 2.25 + shift[index + 1], low + 0.5, f"K{index + 1}")
        label(
            ax,
            4.5,
            low + 0.5,
            "V = " + " + ".join((f"F{it + 1}") for it in range(index, 3)),
            "left",
        )


def picture(draw):
    def marks(ax, _):
        to_scale(ax, -1.5, -0.8, 6.8, 3.8)
        draw(ax)

    return Picture(draw.__name__, constant, blank, marks, (430, 240), (2, 2, 2, 2))


SKETCHES = {it.__name__: picture(it) for it in (sway, crushing, strut, side_by_side, arch, storeys)}
