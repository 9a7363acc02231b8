"""What can be read off a model as it stands: its faces' movements, and its stored energy."""

import numpy as np

from infillkit.core.types import Array, Indices
from infillkit.solvers.blocks.model import Parts
from infillkit.solvers.records import Records


def face_movements(links: Records, moved: Array) -> Array:
    """Each face's opening, slip, bend, slip across, tilt and twist: the kernel's, on arrays."""

    def at_face(body: Indices, x: Array, y: Array) -> Array:
        along, up, turn, z, roll, yaw = moved[body].T
        return np.array([along - turn * y, up + turn * x, turn, z + roll * y - yaw * x, roll, yaw])

    second = at_face(links["second"], links["second_x"], links["second_y"])
    x, y, turn, z, roll, yaw = second - at_face(links["first"], links["first_x"], links["first_y"])
    return np.where(links["upright"], [x, y, -turn, z, yaw, -roll], [y, x, turn, z, -roll, yaw])


def stored_energy(parts: Parts) -> float:
    """N mm that would come back if every point were unloaded."""
    return float(_in_joints(parts) + _in_sections(parts))


def _secant(strength: Array, stiffest: Array) -> Array:
    """A cracked point's stiffness over its first: what it still holds, over its elastic stress."""
    return np.minimum(strength / np.maximum(stiffest, 1e-30), 1)


def _in_joints(parts: Parts) -> float:
    joints, points = parts.joints[:, None].view(np.recarray), parts.points
    opening, slip, bend, slip_z, tilt, twist = face_movements(parts.joints, parts.moved)[..., None]
    opening = opening + bend * points.along + tilt * points.across + joints.gap + points.crushed
    left = (1 - points.damage) * parts.mortars.tension[joints.law]
    share = np.where(opening > 0, _secant(left, joints.stiffness * points.widest), 1)
    along = slip + twist * points.across - points.slip
    across = slip_z - twist * points.along - points.slip_z
    sliding = joints.shear_stiffness * (along**2 + across**2)
    density = share * joints.stiffness * opening**2 + sliding
    return float((points.area * density).sum() / 2)


def _in_sections(parts: Parts) -> float:
    from infillkit.solvers.blocks.laws import CONCRETE_CRACKED

    sections, fibres, bars = parts.sections[:, None].view(np.recarray), parts.fibres, parts.bars
    movements = face_movements(parts.sections, parts.moved)
    opening, slip, bend, slip_z, tilt, twist = movements[..., None]
    concrete, steel = (
        (opening + bend * it.along + tilt * it.across) / sections.gauge - it.plastic
        for it in (fibres, bars)
    )
    most = sections.modulus * fibres.longest
    left = np.maximum(CONCRETE_CRACKED * sections.tension - most, 0) / (CONCRETE_CRACKED - 1)
    share = np.where(concrete > 0, _secant(left, most), 1)
    energies = (
        sections.gauge * fibres.area * share * sections.modulus * concrete**2,
        sections.gauge * bars.area * sections.steel_modulus * steel**2,
        sections.shear_stiffness * ((slip - sections.slip) ** 2 + (slip_z - sections.slip_z) ** 2),
        sections.twist_stiffness * (twist - sections.twisted) ** 2,
    )
    return float(sum(it.sum() for it in energies) / 2)
