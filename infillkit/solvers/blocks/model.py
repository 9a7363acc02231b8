"""Bodies and what joins them: how they are put together, and the masses that keep a step stable."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from infillkit.core.types import Array
from infillkit.solvers.blocks import records
from infillkit.solvers.blocks.records import ROLL, TURN, YAW, X, Y, Z
from infillkit.solvers.records import Records, zeros

GROUND = 0  # the first body, which never moves
SMOOTHING = 0.2  # the share of a force's last change that is added to it
# Gauss's three points on a side of length 1.
_PLACES, _SHARES = np.array([-1, 0, 1]) * 0.15**0.5, np.array([5, 8, 5]) / 18
_LAYERS, _STRIPS = 10, 8  # of concrete, along and across the wall


_SECTION_CONSTANTS = (
    "modulus",
    "strength",
    "tension",
    "steel_modulus",
    "yield_strength",
    "slip_length",
)


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float


class Mortar(NamedTuple):
    """A joint's law. `records.MORTAR` explains the fields."""

    tension: float
    crack_width: float
    cohesion: float
    slip_length: float
    friction: float
    residual_friction: float

    strength: float
    first_yield: float
    residual: float
    crush_length: float


class Masonry(NamedTuple):
    """What all joints of a wall share."""

    thickness: float
    leaf: float  # the thickness over which it can arch
    modulus: float
    shear_modulus: float
    peak_strain: float  # the plastic strain at its strength


class Member(NamedTuple):
    """A concrete member's section. A bar is its place along the depth and across, and its area."""

    depth: float
    width: float
    bars: list[tuple[float, float, float]]
    modulus: float
    strength: float
    tension: float
    crush_length: float  # the shortening over which all of that strength would be lost
    steel_modulus: float
    yield_strength: float
    slip_length: float  # in shear
    penetration: float  # the length that the bars' slip adds at an end


class Parts(NamedTuple):
    """All that the kernel reads and changes. An array has a row for each body, and six columns."""

    joints: Records
    points: Records
    mortars: Records
    sections: Records
    fibres: Records
    bars: Records
    springs: Records
    energy: Records
    weights: Array
    masses: Array
    lightness: Array  # 1 over the mass
    carried: Array  # the movements in a plain sway of 1
    moved: Array
    speeds: Array
    inner: Array  # the joints' and the sections' forces
    outer: Array  # gravity's and the springs'
    before: Array  # both, a step ago
    places: Records  # `moved` by name
    forces: Records  # `inner` by name


class Face(NamedTuple):
    """Where two bodies meet."""

    first: int
    second: int
    upright: bool
    x: float
    y: float
    length: float


class Places(NamedTuple):
    """The centres of several faces, and their lengths."""

    x: Array
    y: Array
    length: Array


def places_of(links: Sequence[tuple[Face, *tuple[object, ...]]]) -> Places:
    """Those of a model's joints, or of its sections."""
    x, y, length = np.array([(face.x, face.y, face.length) for face, *_ in links]).reshape(-1, 3).T
    return Places(x, y, length)


class Model:
    """Gathers bodies, joints, sections and springs. `solid` gives it the third dimension."""

    def __init__(self, masonry: Masonry, mortars: list[Mortar], solid: bool = False) -> None:
        self.masonry, self.mortars, self.solid = masonry, mortars, solid
        self.boxes, self.weights = [Box(0, 0, 0, 0)], [0.0]
        self.joints: list[tuple[Face, int, float, float]] = []
        self.sections: list[tuple[Face, Member, float]] = []
        self._springs: list[tuple[int, int, int, bool]] = []

    def body(self, box: Box, weight: float = 0.0) -> int:
        """Add a body, and return its number."""
        self.boxes.append(box)
        self.weights.append(weight)
        return len(self.boxes) - 1

    def face(self, first: int, second: int) -> Face:
        """That of two bodies which touch. `first` is the left or the lower one, or the ground."""
        one, other = self.boxes[first], self.boxes[second]
        if first == GROUND:
            one = other._replace(top=other.bottom)
        if one.top <= other.bottom + 1e-6:
            left, right = max(one.left, other.left), min(one.right, other.right)
            return Face(first, second, False, (left + right) / 2, other.bottom, right - left)
        bottom, top = max(one.bottom, other.bottom), min(one.top, other.top)
        return Face(first, second, True, other.left, (bottom + top) / 2, top - bottom)

    def reach(self, face: Face, body: int) -> float:
        """From a face to the centre of one of its bodies."""
        box = self.boxes[body]
        return (box.right - box.left if face.upright else box.top - box.bottom) / 2

    def joint(self, face: Face, law: int, gauge: float, gap: float = 0.0) -> None:
        """Add a joint, which stands for `gauge` mm of masonry."""
        self.joints.append((face, law, gauge, gap))

    def section(self, face: Face, member: Member, gauge: float) -> None:
        """Add a section, which stands for `gauge` mm of its member."""
        self.sections.append((face, member, gauge))

    def spring(self, first: int, second: int, movement: int, follows: bool = False) -> None:
        """Add a stiff spring on the mean of two bodies' movements."""
        self._springs.append((first, second, movement, follows))

    def centres(self) -> Array:
        """x and y of each body."""
        boxes = np.array(self.boxes)
        return (boxes[:, :2] + boxes[:, 2:]) / 2

    def parts(self, height: float) -> Parts:
        """The model at rest. The sway is that at this height."""
        joints, points = self._joint_records()
        sections, fibres, bars = self._section_records()
        masses = np.zeros((len(self.boxes), 6))
        normal = points.area * joints.stiffness[:, None]
        shear = points.area * joints.shear_stiffness[:, None]
        twist = (shear * (points.along**2 + points.across**2)).sum(1)
        _add_masses(masses, joints, _moments(normal, points), shear.sum(1), twist)
        concrete = fibres.area * (sections.modulus / sections.gauge)[:, None]
        steel = bars.area * (sections.steel_modulus / sections.gauge)[:, None]
        axial = _moments(concrete, fibres) + _moments(steel, bars)
        _add_masses(masses, sections, axial, sections.shear_stiffness, sections.twist_stiffness)
        springs = zeros(len(self._springs), records.SPRING)
        for index, (first, second, movement, follows) in enumerate(self._springs):
            stiffness = 2 * masses[first, movement]
            springs[index] = stiffness, 0.0, first, second, movement, follows
            masses[[first, second], movement] += stiffness / 4
        # A lone point, or a body with nothing on it, has no stiffness in some movement.
        masses = np.maximum(masses, 1e-9) * (1 + 2 * SMOOTHING) * 1.05

        carried, level = np.zeros_like(masses), self.centres()[:, 1] / height
        carried[:, X], carried[:, Z], carried[1:, ROLL] = level, level, 1 / height
        moved, speeds, inner, outer, before = np.zeros((5, *masses.shape))
        mortars = np.array(list(map(tuple, self.mortars)), records.MORTAR).view(np.recarray)
        points.cap = (mortars.strength * mortars.first_yield)[joints.law, None]
        points.damage = (mortars.cohesion == 0)[joints.law, None] | (joints.gap > 0)[:, None]
        return Parts(
            *(joints, points, mortars, sections, fibres, bars, springs, zeros(1, records.ENERGY)),
            *(np.array(self.weights, float), masses, 1 / masses, carried),
            *(moved, speeds, inner, outer, before),
            *(it.view(records.BODY)[:, 0].view(np.recarray) for it in (moved, inner)),
        )

    def _links(self, faces: list[Face], kind: np.dtype) -> Records:
        links, centres = zeros(len(faces), kind), self.centres()
        if faces:
            links.first, links.second, links.upright, x, y, _ = np.array(faces).T
            links.first_x, links.first_y = (x, y) - centres[links.first].T
            links.second_x, links.second_y = (x, y) - centres[links.second].T
        return links

    def _joint_records(self) -> tuple[Records, Records]:
        masonry = self.masonry
        joints = self._links([face for face, *_ in self.joints], records.JOINT)
        given = [(face.length, *rest) for face, *rest in self.joints]
        length, joints.law, gauge, joints.gap = np.array(given).reshape(-1, 4).T
        joints.stiffness, joints.hardening = masonry.modulus / gauge, masonry.peak_strain * gauge
        # A block's shear strain is shared between its bed joints and its head joints.
        joints.shear_stiffness = 2 * masonry.shear_modulus / gauge
        across, shares = (_PLACES, _SHARES) if self.solid else (np.zeros(1), np.ones(1))
        points = zeros((len(joints), 3 * len(across)), records.POINT)
        points.along = length[:, None] * np.repeat(_PLACES, len(across))
        points.across = masonry.leaf * np.tile(across, 3)
        points.area = length[:, None] * masonry.thickness * np.outer(_SHARES, shares).ravel()
        return joints, points

    def _section_records(self) -> tuple[Records, Records, Records]:
        sections = self._links([face for face, *_ in self.sections], records.SECTION)
        along, across = _fibres(_LAYERS), _fibres(_STRIPS if self.solid else 1)
        fibres = zeros((len(sections), along.shape[1] * across.shape[1]), records.FIBRE)
        most = max((len(member.bars) for _, member, _ in self.sections), default=1)
        bars = zeros((len(sections), most), records.BAR)
        sections.gauge = [gauge for _, _, gauge in self.sections]
        for member in {id(it): it for _, it, _ in self.sections}.values():
            own = np.flatnonzero([it is member for _, it, _ in self.sections])
            gauge, depth, width = sections.gauge[own], member.depth, member.width
            for name in _SECTION_CONSTANTS:
                sections[name][own] = getattr(member, name)
            sections.softening[own] = gauge / member.crush_length
            rigidity, (thin, thick) = member.modulus / 2.4, sorted((depth, width))
            sections.shear_stiffness[own] = rigidity * depth * width / 1.2 / gauge
            # Saint-Venant's constant, halved for cracking. The torque is the plastic section's.
            shape = 1 / 3 - 0.21 * thin / thick * (1 - (thin / thick) ** 4 / 12)
            twisting = thick * thin**3 * shape
            sections.twist_stiffness[own] = stiffness = rigidity * twisting / 2 / gauge
            sections.most_twist[own] = member.tension * thin**2 * (thick - thin / 3) / 2 / stiffness
            fibres.along[own] = depth * np.repeat(along[0], across.shape[1])
            fibres.across[own] = width * np.tile(across[0], along.shape[1])
            fibres.area[own] = depth * width * np.outer(along[1], across[1]).ravel()
            placed = np.array(member.bars if self.solid else _in_layers(member.bars))
            sections.bars[own] = len(placed)
            for name, values in zip(("along", "across", "area"), placed.T, strict=True):
                bars[name][own, : len(placed)] = values
        sections.resistance = sections.resistance_z = np.inf
        return sections, fibres, bars


def _fibres(count: int) -> Array:
    """Centres and widths over a side of 1. They are thin at the faces, where the concrete works."""
    even = np.linspace(-1, 1, count + 1)
    edges = (0.3 * even + 0.7 * np.sin(even * np.pi / 2)) / 2
    return np.array([(edges[1:] + edges[:-1]) / 2, np.diff(edges)])


def _in_layers(bars: list[tuple[float, float, float]]) -> list[tuple[float, float, float]]:
    levels = dict.fromkeys(along for along, _, _ in bars)
    return [(at, 0.0, sum(area for along, _, area in bars if along == at)) for at in levels]


def _moments(stiffness: Array, points: Records) -> Array:
    """Each face's stiffness in opening, in bending and in tilting."""
    return np.array([(stiffness * it).sum(1) for it in (1, points.along**2, points.across**2)])


def _add_masses(masses: Array, links: Records, axial: Array, shear: Array, twist: Array) -> None:
    """Enough that no frequency is above 2, which is the limit of central differences.

    A spring that n movements stretch, each with its lever g, needs n g² / 4 of its stiffness on
    each.
    """
    upright = links.upright == 1
    opening, bending, tilting = axial
    # Bars that are unequal at the two faces couple the opening with the bend; 1.2 covers that.
    along_x, along_y = np.where(upright, [1.2 * opening, shear], [shear, 1.2 * opening])
    rolling, yawing = np.where(upright, [twist, tilting], [tilting, twist])
    x, y = np.array([links.first_x, links.second_x]), np.array([links.first_y, links.second_y])
    one = np.ones_like(x)
    for stiffness, levers in (
        (along_x, {X: one, TURN: y}),
        (along_y, {Y: one, TURN: x}),
        (shear, {Z: one, ROLL: y, YAW: x}),
        (1.2 * bending, {TURN: one}),
        (1.2 * rolling, {ROLL: one}),
        (1.2 * yawing, {YAW: one}),
    ):
        squares = {key: it**2 for key, it in levers.items()}
        count = sum((it > 1e-9).sum(0) for it in squares.values())
        for movement, square in squares.items():
            needed = stiffness * count * square / 4
            np.add.at(masses[:, movement], [links.first, links.second], needed)
