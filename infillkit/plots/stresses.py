"""The wall's stress field in its deformed frame, and how it compares with the closed forms."""

from functools import partial
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes

from infillkit.methods.strut import law_of
from infillkit.model.text import figure
from infillkit.plots import style
from infillkit.plots.bars import Bar, bar_picture
from infillkit.plots.picture import Picture, blank, constant
from infillkit.plots.shapes import arrow, box, lines, polygons, to_scale
from infillkit.plots.style import BLUE, CASE, CONCRETE, INK, MUTED, ORANGE, dress, label, round_up
from infillkit.solvers.panel.field import Panel, closed_forms, sides_of
from infillkit.solvers.panel.system import State
from infillkit.solvers.panel.wall import Grid, principal

_BANDS = 10
_COLOURS = colormaps["YlGnBu"](np.linspace(0.04, 0.85, _BANDS + 1))
_LIMITS = {"tension": "cracks", "sliding": "slides", "crushing": "crushes"}
_SIDES = {"windward": CASE, "leeward": BLUE}


class Stage(NamedTuple):
    panel: Panel
    bonded: bool = False

    @property
    def state(self) -> State:
        return self.panel.bonded if self.bonded else self.panel.separated

    @property
    def warnings(self) -> list[str]:
        return self.panel.warnings


def summary(stage: Stage) -> str:
    panel = stage.panel
    if stage.bonded:
        said = (
            f"Still bonded, frame and wall act as one, at {figure(panel.bonded_stiffness, 3)} kN/mm"
        )
    else:
        like = f", like a strut {panel.strut_width:.0f} mm wide" if panel.strut_width else ""
        said = (
            f"Free to separate under {figure(panel.load, 3)} kN, the bay has "
            f"{figure(panel.stiffness, 3)} kN/mm{like}"
        )
    return (
        f"{said}. All is elastic, so believe it up to {figure(panel.valid_up_to, 3)} kN "
        f"({panel.first_limit})."
    )


def _at_nodes(grid: Grid, cells: Any) -> Any:
    def around(values: Any) -> Any:
        wide = np.pad(values, 1)
        return wide[1:, 1:] + wide[1:, :-1] + wide[:-1, 1:] + wide[:-1, :-1]

    count = around(grid.solid * 1.0)
    return np.ma.masked_where(count == 0, around(cells) / np.maximum(count, 1))


def _sampled(grid: Grid, nodal: Any, points: Any) -> Any:
    from scipy.ndimage import map_coordinates

    places = [
        np.interp(points[..., axis], it, range(len(it))) for axis, it in ((1, grid.y), (0, grid.x))
    ]
    return map_coordinates(np.nan_to_num(nodal), places, order=1, mode="nearest")


def _trajectories(grid: Grid, stresses: Any, sense: int) -> Any:
    """Lines that follow the largest compression, from seeds on the unloaded diagonal."""
    size = np.array([grid.x[-1], grid.y[-1]])
    along = np.linspace(0.03, 0.97, 22)
    at = np.tile(np.column_stack([along if sense > 0 else 1 - along, along]) * size, (2, 1))
    sx, sy, tau = (_at_nodes(grid, it).filled(0) for it in stresses)
    heading = np.repeat([(sense, -1.0), (-sense, 1.0)], len(along), axis=0)
    path, alive = [], np.ones(len(at), dtype=bool)
    for _ in range(70):
        cells = [
            np.clip(np.searchsorted(it, at[:, axis]) - 1, 0, len(it) - 2)
            for axis, it in ((1, grid.y), (0, grid.x))
        ]
        alive &= np.all((at > 0) & (at < size), axis=1) & grid.solid[cells[0], cells[1]]
        path.append(np.where(alive[:, None], at, np.nan))
        angle = np.arctan2(-2 * _sampled(grid, tau, at), _sampled(grid, sy - sx, at)) / 2
        step = np.column_stack([np.cos(angle), np.sin(angle)])
        turn = np.sum(step * heading, axis=1, keepdims=True)
        alive &= np.abs(turn[:, 0]) > 0.5
        heading = step * np.sign(turn)
        at = at + heading * np.hypot(*size) / 80
    return np.array(path).transpose(1, 0, 2)


def _frame_outline(stage: Stage, scale: float) -> Any:
    system, case = stage.panel.system, stage.panel.case
    half, under = case.column.depth / 2, case.beam.depth / 2
    left, beam, right = (system.along[name] for name in ("left", "beam", "right"))

    def face(nodes: Any, dx: float, dy: float) -> Any:
        moved = stage.state.frame.displacements[nodes]
        turned = moved[:, :2] + np.outer(moved[:, 2], (-dy, dx))
        return system.frame.nodes[nodes] + (dx, dy) + scale * turned

    outer = [face(left, -half, 0), face([left[-1] + 1], -half, under), face(beam, 0, under)]
    outer += [face([right[-1] - 1], half, under), face(right[::-1], half, 0)]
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
    grid, sense, half = panel.system.wall.grid, panel.system.sense, case.column.depth / 2
    span, height = case.frame.span, case.frame.height
    unit = max(height, span / 1.7) / 10
    to_scale(
        ax,
        -half - 1.6 * unit,
        -unit,
        span + half + 1.6 * unit,
        height + case.beam.depth / 2 + 0.6 * unit,
    )
    # One scale for both stages, so that their shapes compare.
    largest = max(
        np.abs(panel.separated.frame.displacements[:, :2]).max(),
        np.nanmax(np.abs(panel.separated.field)),
    )
    scale = float(figure(0.9 * unit / largest, 1))
    moved = np.stack(np.meshgrid(grid.x + half, grid.y), -1) + scale * np.nan_to_num(state.field)
    top = round_up(np.percentile(principal(panel.separated.stresses)[1][grid.solid], 93))
    compression = _at_nodes(grid, np.maximum(principal(state.stresses)[1], 0))
    levels = np.linspace(0, top, _BANDS + 1)
    drawn = moved[..., 0], moved[..., 1], np.ma.minimum(compression, 1.05 * top)
    ax.contourf(*drawn, [-1, *levels[1:], 2 * top], colors=_COLOURS, corner_mask=False)
    for level, value in zip(np.linspace(0.15, 0.8, _BANDS + 2)[::5], levels[::5], strict=True):
        label(ax, 0.947, level, figure(value), "left", transform=ax.figure.transFigure)

    def deformed(points: Any) -> Any:
        shift = np.stack(
            [_sampled(grid, state.field[..., axis], np.nan_to_num(points)) for axis in (0, 1)], -1
        )
        return points + (half, 0) + scale * shift

    paths = deformed(_trajectories(grid, state.stresses, sense))
    lines(ax, [it[np.isfinite(it[:, 0])] for it in paths], [(0.12, 0.16, 0.2, 0.45)], 0.7, zorder=3)
    footing = box(-half - unit, -0.35 * unit, span + half + unit, 0)
    polygons(ax, [_frame_outline(stage, scale), footing], [CONCRETE, "#dde1e6"], MUTED, zorder=4)
    tip = (-half if sense > 0 else span + half) + scale * sense * state.sway
    polygons(
        ax, [arrow((tip - sense * 1.5 * unit, height), (tip, height), 0.55 * unit)], CASE, zorder=5
    )
    label(
        ax,
        span / 2,
        -0.7 * unit,
        f"Displacements × {figure(scale)}; lines follow the compression",
        color=MUTED,
    )
    if not stage.bonded and (limit := panel.limits.get(panel.first_limit)):
        x, y = deformed(np.array([[limit.x, limit.y]]))[0]
        style.tagged_dot(ax, x, y, f"{_LIMITS[panel.first_limit]} at {figure(limit.load, 3)} kN")


def _column_key(stage: Stage, which: int) -> tuple[float, float, float]:
    panel, states = stage.panel, (stage.panel.separated, stage.panel.bonded)
    values = np.array(
        [panel.system.column(it, side)[which] for it in states for side in ("left", "right")]
    )
    reach = round_up(1.05 * np.abs(values).max())
    return reach / 2 * np.floor(2 * min(values.min(), 0) / reach), reach, panel.case.clear_height


def _column_axes(ax: Axes, key: tuple[float, float, float], title: str) -> None:
    dress(ax, title, "Height (mm)")
    ax.set(xlim=key[:2], ylim=(0, key[2]))
    ax.locator_params(nbins=4)
    ax.axvline(0, color=INK, linewidth=1)
    for name, colour in _SIDES.items():
        ax.plot([], [], color=colour, label=name)
    style.legend(ax, ncols=2, loc="lower center", bbox_to_anchor=(0.5, 0.97), columnspacing=1)


def _column(ax: Axes, stage: Stage, which: int) -> None:
    for name, colour in _SIDES.items():
        diagram = stage.panel.system.column(stage.state, sides_of(stage.panel.case)[name])
        ax.plot(diagram[which], diagram[0], color=colour)


def _pressure_axes(ax: Axes, top: float) -> None:
    dress(ax, "Share of the side, from its loaded corner", "Pressure (MPa)", "Contact")
    ax.set(xlim=(0, 1), ylim=(0, top))
    for name, colour in _BEARINGS.items():
        ax.plot([], [], color=colour, label=name)
    style.legend(ax, ncols=2, loc="upper right")


_BEARINGS = _SIDES | {"beam": ORANGE, "base": MUTED}


def _pressures(ax: Axes, panel: Panel) -> None:
    for name, side in sides_of(panel.case).items():
        places, _, pressure = panel.system.pressures(panel.separated, side)
        from_far_end = {
            "windward": True,
            "leeward": False,
            "beam": panel.system.sense < 0,
            "base": panel.system.sense > 0,
        }
        share = places / places[-1]
        ax.plot(1 - share if from_far_end[name] else share, pressure, color=_BEARINGS[name])


def comparison_summary(panel: Panel) -> str:
    closed = closed_forms(panel)
    if closed is None:
        return "The closed forms do not cover a wall with a gap, so the stress field stands alone."
    strut = closed["strut"]
    width = strut.width * strut.opening_factor
    said = (
        f"The stress field's strut is {panel.strut_width / width:.1f} times as wide as "
        f"{law_of(strut.model).title}'s"
        if panel.strut_width and width
        else "No strut matches the stress field"
    )
    return (
        f"{said}. The formulas stand for a cracked wall without gravity load; this one is whole, "
        "and carries its share."
    )


def _compared(panel: Panel, what: str) -> list[Bar]:
    closed = closed_forms(panel) or {}
    strut = closed.get("strut")
    if what == "widths":
        others = (
            {
                law_of(k).title.partition(",")[0]: v * strut.opening_factor
                for k, v in strut.widths.items()
            }
            if strut
            else {}
        )
        return [
            Bar("Stress field", panel.strut_width, True, "too stiff"),
            *(Bar(*it) for it in others.items()),
        ]
    if what == "factors":
        others = {law_of(k).title: v for k, v in strut.opening_factors.items()} if strut else {}
        return [
            Bar(
                "Stress field",
                panel.opening_factor,
                True,
                "–" if panel.case.opening else "no opening",
            ),
            *(Bar(*it) for it in others.items()),
        ]
    if what == "lengths":
        bars = [Bar(f"Field, {side}", panel.contact[side].length, True) for side in _SIDES]
        return [*bars, Bar("Stafford Smith", strut and strut.contact_length)]
    return [
        bar
        for side in _SIDES
        for bar in (
            Bar(f"Field, {side}", abs(panel.column_shear[side]), True),
            Bar("Di Trapani", closed.get("column_shear", {}).get(side)),
        )
    ]


FIELD = Picture("The stress field", constant, _colour_key, _field, (630, 330), (2, 84, 2, 2))
SHEAR, MOMENT = (
    Picture(title, partial(_column_key, which=which), partial(_column_axes, title=title),
            partial(_column, which=which), (310, 330), (56, 16, 24, 40))
    for which, title in ((1, "Columns' shear (kN)"), (2, "Columns' moment (kNm)"))
)  # fmt: skip
PRESSURES = Picture(
    "Contact pressures",
    lambda panel: round_up(max(it.peak_pressure for it in panel.contact.values())),
    _pressure_axes,
    _pressures,
    (470, 260),
)
COMPARED = {
    what: bar_picture(title, unit, partial(_compared, what=what), (470, height))
    for what, title, unit, height in (
        ("widths", "Strut's width, with its opening factor", "mm", 185),
        ("factors", "Opening factor", "of the solid wall", 185),
        ("lengths", "Contact length on a column", "mm", 135),
        ("shears", "Shear at the column's loaded end", "kN", 135),
    )
}
