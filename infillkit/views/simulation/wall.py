"""The bay as it stands at one moment of a run: bricks, cracks, crushed zones and hinges."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_hex, to_rgb
from numpy.lib.stride_tricks import sliding_window_view

from infillkit.core.text import figure
from infillkit.core.types import Array, Indices
from infillkit.methods.simulation.events import CRACKED, SHEARED, YIELDED
from infillkit.methods.simulation.trace import Trace
from infillkit.render.axes import to_scale
from infillkit.render.marks import arrow, box, dot, label, lines, polygons
from infillkit.render.picture import PlainPicture, blank, constant
from infillkit.render.style import BLUE, CASE, CONCRETE, FOOTING, INK, MASONRY, MORTAR, MUTED
from infillkit.solvers.blocks.bay import Kind, Part
from infillkit.solvers.blocks.model import Places
from infillkit.solvers.blocks.state import face_movements
from infillkit.views.simulation.moment import Moment

_CRUSHING, _CRUSHED, _SHEAR = "#e08a52", "#8c3b12", "#c2185b"
_SWAY_SHOWN = 7.0  # the last drift is drawn as this many percent
_DEPTHWARD = np.array([0.62, 0.42])  # where 1 mm away from the viewer lands on the page
# From bodies, points on them in the plane, and a depth: to the page.
Placer: TypeAlias = Callable[[Indices, Array, float], Array]


def _magnified(trace: Trace) -> float:
    shown = _SWAY_SHOWN * (2 if trace.protocol.solid else 1)
    return float(figure(np.clip(shown / trace.protocol.furthest, 1, 50), 1))


def _placer(moment: Moment) -> Placer:
    trace, centres = moment.trace, moment.trace.bay.model.centres()
    moved = np.zeros((len(centres), 6))
    if moment.stage >= 0:
        moved = trace.snapshots[moment.stage].moved * _magnified(trace)

    def place(bodies: Indices, points: Array, depth: float) -> Array:
        """`points` has a row for each body, with any number of points in it."""
        x, y, turn, z, roll, yaw = moved[bodies].T[..., None]
        across, up = np.moveaxis(points - centres[bodies, None], -1, 0)
        # A block that has come loose may spin, and small rotations would then blow it up.
        turn = np.clip(turn, -0.3, 0.3)
        page = points + np.stack([x - turn * up, y + turn * across], -1)
        if trace.protocol.solid:
            page = page + (depth + z + roll * up - yaw * across)[..., None] * _DEPTHWARD
        return page

    return place


def _corners(trace: Trace, bodies: Indices) -> Array:
    return np.array(trace.bay.model.boxes)[bodies][:, [[0, 1], [2, 1], [2, 3], [0, 3]]]


def _solids(
    ax: Axes, moment: Moment, bodies: Indices, width: float, colours: list[str], order: float
) -> None:
    """Each body's face, and in 3D its right side and its top too.

    Later bodies hide earlier ones.
    """
    place, corners = _placer(moment), _corners(moment.trace, bodies)
    front = place(bodies, corners, -width / 2)
    if moment.trace.protocol.solid:
        back = place(bodies, corners, width / 2)
        sides = [np.concatenate([front[:, it], back[:, it[::-1]]], 1) for it in ([1, 2], [2, 3])]
        shades = {
            it: [to_hex(k * np.array(to_rgb(it))) for k in (0.78, 0.9)] for it in set(colours)
        }
        shaded = [shade for it in colours for shade in shades[it]]
        faces = list(np.stack(sides, 1).reshape(-1, 4, 2))
        polygons(ax, faces, shaded, shaded, linewidths=0.5, zorder=order)
    polygons(ax, list(front), colours, colours, linewidths=0.7, zorder=order + 0.1)


def _ends(faces: Places, upright: Array) -> Array:
    centres = np.column_stack([faces.x, faces.y])
    along = np.where(upright[:, None], (0, 1), (1, 0)) * faces.length[:, None] / 2
    return np.stack([centres - along, centres + along], 1)


def _strokes(ax: Axes, ends: Array, colour: str, width: float, order: float) -> None:
    """Many short lines as one path, which keeps the SVG small."""
    if len(ends):
        broken = np.concatenate([ends, np.full((len(ends), 1, 2), np.nan)], 1)
        lines(ax, [broken.reshape(-1, 2)], colour, width, zorder=order)


def _wall(ax: Axes, moment: Moment) -> None:
    trace, parts = moment.trace, np.array(moment.trace.bay.body_parts)
    joints, thickness = trace.parts.joints, trace.bay.model.masonry.thickness
    crushing, damage, width = np.zeros(len(parts)), np.zeros(len(joints)), np.zeros(len(joints))
    if moment.stage >= 0:
        now = trace.snapshots[moment.stage]
        for side in (joints.first, joints.second):
            np.maximum.at(crushing, side, now.crushing)
        opening, slip, bend, *_ = face_movements(joints, now.moved)
        width = np.hypot(np.maximum(opening + np.abs(bend) * trace.joint_faces.length / 2, 0), slip)
        damage = now.damage
    bodies = np.flatnonzero((parts == Part.WALL) | (parts == Part.LINTEL))
    states = [parts == Part.LINTEL, crushing > 6, crushing > 1]
    colours = np.select(states, ["#cfd5db", _CRUSHED, _CRUSHING], MASONRY)
    _solids(ax, moment, bodies, thickness, colours[bodies].tolist(), 2)

    place, ends = _placer(moment), _ends(trace.joint_faces, joints.upright == 1)
    own = np.where(np.isin(joints.second, bodies), joints.second, joints.first)
    first, second = (place(it, ends, -thickness / 2) for it in (joints.first, joints.second))
    _strokes(ax, place(own, ends, -thickness / 2)[joints.law <= Kind.HEAD], MORTAR, 0.7, 2.2)
    inside = (joints.law <= Kind.UNIT) & (damage > CRACKED)
    size = width / trace.case.clear_height * 2800  # as if in a usual storey
    for least, most, stroke in ((0.1, 1, 0.7), (1, 4, 1.4), (4, np.inf, 2.2)):
        cracks = inside & (size >= least) & (size < most)
        _strokes(ax, (first[cracks] + second[cracks]) / 2, INK, stroke, 2.3)


def _frame(ax: Axes, moment: Moment) -> None:
    trace, parts = moment.trace, np.array(moment.trace.bay.body_parts)
    case, corners = trace.case, trace.bay.corners
    slices = {part: np.flatnonzero(parts == part) for part in (Part.LEFT, Part.RIGHT, Part.BEAM)}
    for bodies, width, order in (
        (np.append(slices[Part.LEFT], corners[0]), case.column.width, 1),
        (np.setdiff1d(slices[Part.BEAM], corners), case.beam.width, 3),
        (np.append(slices[Part.RIGHT], corners[1]), case.column.width, 4),
    ):
        _solids(ax, moment, bodies, width, [CONCRETE] * len(bodies), order)
    if moment.stage < 0:
        return
    now, sections = trace.snapshots[moment.stage], trace.parts.sections
    ends = _ends(trace.section_faces, sections.upright == 1)
    ends = _placer(moment)(sections.second, ends, -case.column.width / 2)
    # Of neighbours that have yielded, the one that has flowed most stands for the hinge. The
    # neighbours are the two sections before and after, where they are of the same member.
    own = sliding_window_view(np.pad(trace.section_parts, 2, constant_values=-1), 5)
    around = sliding_window_view(np.pad(now.flowed, 2), 5)
    is_most = now.flowed >= np.where(own == trace.section_parts[:, None], around, 0).max(1)
    _hinges(ax, ends[is_most & (now.flowed > YIELDED)].mean(1))
    _shears(ax, ends[now.slipped > SHEARED].mean(1))


def _hinges(ax: Axes, points: Array) -> None:
    dot(ax, points[:, 0], points[:, 1], "white", mec=BLUE, mew=2, ms=9)


def _shears(ax: Axes, points: Array) -> None:
    dot(ax, points[:, 0], points[:, 1], _SHEAR, marker="X", ms=15, mew=0.8)


def _bay(ax: Axes, moment: Moment) -> None:
    trace, case = moment.trace, moment.trace.case
    span, half, top = case.frame.span, case.column.depth / 2, case.clear_height + case.beam.depth
    unit = max(top, (span + 2 * half) / 1.45) / 20  # about 11 points, whatever the bay's size
    room = (3.2 if trace.protocol.solid else 2.2) * unit
    to_scale(ax, -half - room - unit, -4.2 * unit, span + half + room + unit, top + room)
    depth = (1.4 if trace.protocol.solid else 0.7) * unit
    polygons(ax, [box(-half - unit, -depth, span + half + unit, 0)], FOOTING, zorder=0)
    if case.infill:
        _wall(ax, moment)
    _frame(ax, moment)
    along = trace.loads[moment.stage][0] if moment.stage > 0 else 1.0
    sense = trace.sense * np.sign(along) if abs(along) > 0.5 else 0
    if sense:
        corner = trace.bay.corners[0 if sense > 0 else 1]
        face = np.array([[[span / 2 - sense * (span / 2 + half), trace.bay.height]]])
        x, y = _placer(moment)(np.array([corner]), face, 0)[0, 0]
        polygons(ax, [arrow((x - sense * 2.4 * unit, y), (x, y), 1.1 * unit)], CASE, zorder=6)
    _key(ax, trace, span / 2, unit)


def _key(ax: Axes, trace: Trace, middle: float, unit: float) -> None:
    y, places = -2.3 * unit, middle + unit * np.array([-17, -10.5, -2.7, 4.8, 11.5])
    lines(ax, [[(places[0] - 0.5 * unit, y), (places[0] + 0.5 * unit, y)]], INK, 1.6)
    half = 0.45 * unit
    swatches = [box(x - half, y - half, x + half, y + half) for x in places[1:3]]
    polygons(ax, swatches, [_CRUSHING, _CRUSHED])
    _hinges(ax, np.array([[places[3], y]]))
    _shears(ax, np.array([[places[4], y]]))
    for x, name in zip(places, ("crack", "crushing", "crushed", "hinge", "shear"), strict=True):
        label(ax, x + unit, y, name, "left")
    said = f"Movements × {figure(_magnified(trace))}"
    if trace.protocol.solid:
        said += "; out of plane is away from you"
    label(ax, middle, -3.8 * unit, said, color=MUTED)


WALL = PlainPicture("The bay's cracks and hinges", constant, blank, _bay, (490, 330), (2, 2, 2, 4))
