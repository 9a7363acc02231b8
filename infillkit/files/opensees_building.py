"""A building's nonlinear model as an OpenSeesPy script."""

from pathlib import Path
from typing import cast

import numpy as np

from infillkit.data import VERSION
from infillkit.inputs.building import Building
from infillkit.methods.past_yield.model import loaded
from infillkit.methods.past_yield.shake import rayleigh, usual_step
from infillkit.solvers.frame.builder import POISSON
from infillkit.solvers.records import Record
from infillkit.solvers.sway import limits
from infillkit.solvers.sway.model import HINGE_STIFFNESS, frame_of


def literal(value: object) -> str:
    """Numbers, and lists of them, as Python. Nothing else gets into a script this way."""
    if isinstance(value, list | tuple | np.ndarray):
        return f"[{', '.join(map(literal, value))}]"
    return f"{min(float(cast(float, value)), 1e12):.8g}"


def _envelope(spring: Record, strength: float, corners: int) -> list[tuple[float, float]]:
    """Force and deformation, at its first corners."""
    shares = 1, spring["second"], spring["third"], spring["last"]
    past = 0, spring["second_at"], spring["third_at"], spring["last_at"]
    return [
        (strength * share, strength / spring["stiffness"] + at)
        for share, at in zip(shares, past, strict=True)
    ][:corners]


def building_script(building: Building) -> str:
    """With masses, both diagonals and the cyclic laws. Raises InputError."""
    import jinja2

    frame = loaded(building)
    model, parts = frame.model, frame.parts
    linear, modulus, stiffer = frame_of(model), model.plan.modulus, 1 + 1 / HINGE_STIFFNESS
    shear_modulus, count = modulus / (2 + 2 * POISSON), len(model.capacities)
    members = [
        {
            "joints": (it.start + 1, it.end + 1),
            "rigid": (it.rigid_start, it.rigid_end),
            "section": (
                it.EA / modulus,
                stiffer * it.EI / modulus,
                stiffer * it.GA / shear_modulus,
            ),
            "hinges": [
                [_envelope(spring, spring[sense], 3) for sense in ("strength", "strength_back")]
                for spring in hinges
            ],
            "storey": own["storey"],
            "is_column": own["is_column"],
            "yield_rotation": capacity.yield_rotation,
            "short_drift": capacity.short_drift,
            "axial_drift": capacity.axial_drift,
            "axial_limits": capacity.axials[[0, -1]],
            "moment": capacity.moment_factors if own["is_column"] else [1, 1],
            "fresh": capacity.fresh_resistance
            if own["is_column"]
            else capacity.fresh_resistance[:2],
            "spent": capacity.spent_resistance
            if own["is_column"]
            else capacity.spent_resistance[:2],
        }
        for it, capacity, own, hinges in zip(
            linear.members, model.capacities, parts.members, parts.hinges, strict=False
        )
    ]
    struts = [
        {
            "joints": (it.start + 1, it.end + 1),
            "backbone": _envelope(spring, spring["strength"], 4),
            "slack": -spring["deformation"],
            "sideways": bar["sideways"],
            "columns": (bar["windward"], bar["leeward"]),
            "shares": (bar["windward_share"], bar["leeward_share"]),
            "resistances": tables,
        }
        for it, bar, spring, tables in zip(
            linear.members[count:], parts.struts, parts.walls, parts.end_tables, strict=True
        )
    ]
    environment = jinja2.Environment(trim_blocks=True, keep_trailing_newline=True)
    environment.filters["literal"] = literal
    source = Path(__file__).with_suffix(".py.j2").read_text(encoding="utf-8")
    return environment.from_string(source).render(
        name=ascii(building.name),
        version=VERSION,
        model=model,
        shear_modulus=shear_modulus,
        shape=frame.shape,
        rayleigh=rayleigh(building),
        time_step=usual_step(frame),
        limits=limits,
        members=members,
        struts=struts,
    )
