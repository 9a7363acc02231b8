"""A building's nonlinear model as an OpenSeesPy script."""

from pathlib import Path
from typing import cast

import numpy as np

from infillkit.core.types import Array
from infillkit.data import VERSION
from infillkit.inputs.building import Building
from infillkit.methods.past_yield.model import loaded
from infillkit.methods.past_yield.shake import rayleigh, usual_step
from infillkit.solvers.frame.builder import shear_modulus_of
from infillkit.solvers.frame.linear import Member
from infillkit.solvers.records import Record, Records
from infillkit.solvers.sway import limits
from infillkit.solvers.sway.model import HINGE_STIFFNESS, Capacity, frame_of


def literal(value: object) -> str:
    """Numbers, and lists of them, as Python. Nothing else gets into a script this way."""
    if isinstance(value, list | tuple | np.ndarray):
        return f"[{', '.join(map(literal, value))}]"
    return f"{min(float(cast(float, value)), 1e12):.8g}"


def _envelope(spring: Record, strength: float, corners: int) -> list[tuple[float, float]]:
    """Force and deformation, at its first corners."""
    shares = 1, spring.second, spring.third, spring.last
    past_yield = 0, spring.second_at, spring.third_at, spring.last_at
    at_yield = strength / spring.stiffness
    return [(strength * shares[i], at_yield + past_yield[i]) for i in range(corners)]


def _member(
    member: Member, capacity: Capacity, own: Record, hinges: Records, modulus: float
) -> dict[str, object]:
    stiffer, senses = 1 + 1 / HINGE_STIFFNESS, ("strength", "strength_back")
    shear_area = stiffer * member.GA / shear_modulus_of(modulus)
    count = len(capacity.axials) if own["is_column"] else 2  # a beam's tables are level
    return {
        "joints": (member.start + 1, member.end + 1),
        "rigid": (member.rigid_start, member.rigid_end),
        "section": (member.EA / modulus, stiffer * member.EI / modulus, shear_area),
        "hinges": [[_envelope(it, it[sense], 3) for sense in senses] for it in hinges],
        "storey": own["storey"],
        "is_column": own["is_column"],
        "yield_rotation": capacity.yield_rotation,
        "short_drift": capacity.short_drift,
        "axial_drift": capacity.axial_drift,
        "axial_limits": capacity.axials[[0, -1]],
        "moment": capacity.moment_factors[:count],
        "fresh": capacity.fresh_resistance[:count],
        "spent": capacity.spent_resistance[:count],
    }


def _strut(member: Member, bar: Record, spring: Record, tables: Array) -> dict[str, object]:
    return {
        "joints": (member.start + 1, member.end + 1),
        "backbone": _envelope(spring, spring["strength"], 4),
        "slack": -spring["deformation"],
        "sideways": bar["sideways"],
        "columns": (bar["windward"], bar["leeward"]),
        "shares": (bar["windward_share"], bar["leeward_share"]),
        "resistances": tables,
    }


def building_script(building: Building) -> str:
    """With masses, both diagonals and the cyclic laws. Raises InputError."""
    import jinja2

    frame = loaded(building)
    model, parts = frame.model, frame.parts
    modulus = model.plan.modulus
    linear, count = frame_of(model).members, len(model.capacities)
    members = zip(linear[:count], model.capacities, parts.members, parts.hinges, strict=True)
    struts = zip(linear[count:], parts.struts, parts.walls, parts.end_tables, strict=True)
    environment = jinja2.Environment(trim_blocks=True, keep_trailing_newline=True)
    environment.filters["literal"] = literal
    source = Path(__file__).with_suffix(".py.j2").read_text(encoding="utf-8")
    return environment.from_string(source).render(
        name=ascii(building.name),
        version=VERSION,
        model=model,
        shear_modulus=shear_modulus_of(modulus),
        shape=frame.shape,
        rayleigh=rayleigh(building),
        time_step=usual_step(frame),
        limits=limits,
        members=[_member(*it, modulus) for it in members],
        struts=[_strut(*it) for it in struts],
    )
