"""The stress field in its deformed frame."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes

from infillkit.core.text import figure
from infillkit.core.types import Array, Indices
from infillkit.core.us_units import figure_in
from infillkit.methods.stress_field.assess import StressField
from infillkit.render.axes import round_up, to_scale
from infillkit.render.marks import arrow, box, label, lines, polygons, tagged_dot
from infillkit.render.picture import Picture, blank, constant
from infillkit.render.style import CASE, CONCRETE, FOOTING, MUTED
from infillkit.solvers.frame.linear import ROTATION, X, Y
from infillkit.solvers.panel.grid import Grid
from infillkit.solvers.panel.plate import principal
from infillkit.solvers.panel.system import Side, State

_BANDS = 10
_COLOURS = colormaps["YlGnBu"](np.linspace(0.04, 0.85, _BANDS + 1))
_LIMITS = {"tension": "cracks", "sliding": "slides", "crushing": "crushes"}


class Stage(NamedTuple):
    """A stress field, with the wall either free to separate or still bonded to its frame."""

    panel: StressField
    bonded: bool = False

    @property
    def state(self) -> State:
        """The forces and displacements at this stage."""
        return self.panel.bonded if self.bonded else self.panel.separated


def _at_nodes(grid: Grid, cells: Array) -> np.ma.MaskedArray:
    def around(values: Array) -> Array:
        wide = np.pad(values, 1)
        return wide[1:, 1:] + wide[1:, :-1] + wide[:-1, 1:] + wide[:-1, :-1]

    count = around(grid.solid.astype(float))
    return np.ma.masked_where(count == 0, around(cells) / np.maximum(count, 1))


def _sampled(grid: Grid, nodal: Array, points: Array) -> Array:
    from scipy.ndimage import map_coordinates

    axes = (Y, grid.y), (X, grid.x)
    places = [np.interp(points[..., axis], it, range(len(it))) for axis, it in axes]
    return map_coordinates(np.nan_to_num(nodal), places, order=1, mode="nearest")


def _trajectories(grid: Grid, stresses: Array, sense: int) -> Array:
    """Lines that follow the largest compression, from seeds on the unloaded diagonal."""
    size = np.array([grid.x[-1], grid.y[-1]])
    along = np.linspace(0.03, 0.97, 22)
    at = np.tile(np.column_stack([along if sense > 0 else 1 - along, along]) * size, (2, 1))
    sx, sy, tau = (_at_nodes(grid, it).filled(0) for it in stresses)
    heading = np.repeat([(sense, -1.0), (-sense, 1.0)], len(along), axis=0)
    path, alive = [], np.ones(len(at), dtype=bool)
    for _ in range(70):
        row, column = (
            np.clip(np.searchsorted(it, at[:, axis]) - 1, 0, len(it) - 2)
            for axis, it in ((Y, grid.y), (X, grid.x))
        )
        alive &= np.all((at > 0) & (at < size), axis=1) & grid.solid[row, column]
        path.append(np.where(alive[:, None], at, np.nan))
        angle = np.arctan2(-2 * _sampled(grid, tau, at), _sampled(grid, sy - sx, at)) / 2
        step = np.column_stack([np.cos(angle), np.sin(angle)])
        turn = np.sum(step * heading, axis=1, keepdims=True)
        alive &= np.abs(turn[:, 0]) > 0.5
        heading = step * np.sign(turn)
        at = at + heading * np.hypot(*size) / 80
    return np.array(path).transpose(1, 0, 2)


def _frame_outline(stage: Stage, scale: float) -> Array:
    system, case = stage.panel.system, stage.panel.case
    half, under = case.column.depth / 2, case.beam.depth / 2
    left, beam, right = (system.along[side] for side in (Side.LEFT, Side.BEAM, Side.RIGHT))

    def face(nodes: Indices, dx: float, dy: float) -> Array:
        moved = stage.state.frame.displacements[nodes]
        turned = moved[:, [X, Y]] + np.outer(moved[:, ROTATION], (-dy, dx))
        return system.frame.nodes[nodes] + (dx, dy) + scale * turned

    outer = [face(left, -half, 0), face(left[-1:] + 1, -half, under), face(beam, 0, under)]
    outer += [face(right[-1:] - 1, half, under), face(right[::-1], half, 0)]
    inner = [face(right, -half, 0), face(beam[-2:0:-1], 0, -under), face(left[::-1], half, 0)]
    return np.vstack(outer + inner)


def _colour_key(ax: Axes, _: None) -> None:
    blank(ax, None)
    edges = np.linspace(0.15, 0.8, _BANDS + 2)
    shapes = [box(0.915, low, 0.94, high) for low, high in pairwise(edges)]
    polygons(ax, shapes, _COLOURS, transform=ax.figure.transFigure)
    label(ax, 0.93, 0.89, "Compression\n(MPa)", transform=ax.figure.transFigure)


def _field(ax: Axes, stage: Stage) -> None:
    panel, state, case = stage.panel, stage.state, stage.panel.case
    grid, sense, half = panel.system.grid, panel.system.sense, case.column.depth / 2
    span, height = case.frame.span, case.frame.height
    unit = max(height, span / 1.7) / 10
    roof = height + case.beam.depth / 2
    to_scale(ax, -half - 1.6 * unit, -unit, span + half + 1.6 * unit, roof + 0.6 * unit)
    # One scale for both stages, so that their shapes compare.
    apart = panel.separated
    largest = max(np.abs(apart.frame.displacements[:, [X, Y]]).max(), np.nanmax(abs(apart.field)))
    scale = float(figure(0.9 * unit / largest, 1))
    moved = np.stack(np.meshgrid(grid.x + half, grid.y), -1) + scale * np.nan_to_num(state.field)
    top = round_up(np.percentile(principal(apart.stresses).compression[grid.solid], 93))
    compression = _at_nodes(grid, np.maximum(principal(state.stresses).compression, 0))
    levels = np.linspace(0, top, _BANDS + 1)
    drawn = moved[..., X], moved[..., Y], np.ma.minimum(compression, 1.05 * top)
    ax.contourf(*drawn, [-1, *levels[1:], 2 * top], colors=_COLOURS, corner_mask=False)
    for level, value in zip(np.linspace(0.15, 0.8, _BANDS + 2)[::5], levels[::5], strict=True):
        label(ax, 0.947, level, figure_in(value, "MPa", 3), "left", transform=ax.figure.transFigure)

    def deformed(points: Array) -> Array:
        shifts = [_sampled(grid, state.field[..., axis], np.nan_to_num(points)) for axis in (X, Y)]
        return points + (half, 0) + scale * np.stack(shifts, -1)

    paths = deformed(_trajectories(grid, state.stresses, sense))
    lines(ax, [it[np.isfinite(it[:, X])] for it in paths], [(0.12, 0.16, 0.2, 0.45)], 0.7, zorder=3)
    footing = box(-half - unit, -0.35 * unit, span + half + unit, 0)
    polygons(ax, [_frame_outline(stage, scale), footing], [CONCRETE, FOOTING], MUTED, zorder=4)
    tip = (-half if sense > 0 else span + half) + scale * sense * state.sway
    push = arrow((tip - sense * 1.5 * unit, height), (tip, height), 0.55 * unit)
    polygons(ax, [push], CASE, zorder=5)
    caption = f"Displacements × {figure(scale)}; lines follow the compression"
    label(ax, span / 2, -0.7 * unit, caption, color=MUTED)
    if not stage.bonded and (limit := panel.limits.get(panel.first_limit)):
        x, y = deformed(np.array([[limit.x, limit.y]]))[0]
        tagged_dot(ax, x, y, f"{_LIMITS[panel.first_limit]} at {figure(limit.load, 3)} kN")


FIELD = Picture("The stress field", constant, _colour_key, _field, (630, 330), (2, 84, 2, 2))
