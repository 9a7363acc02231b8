"""A bay as the portal that is pushed."""

import numpy as np

from infillkit.core.types import Real
from infillkit.inputs.bay import Case, gravity_axial, section
from infillkit.methods.column.bending import column_moment, moment_capacity
from infillkit.methods.frames import Yielding, plan_of_bay
from infillkit.methods.strut.assess import Strut, axial_backbone, axial_slack
from infillkit.solvers.frame.builder import build_frame
from infillkit.solvers.frame.portal import (
    BEAM,
    LEEWARD,
    WINDWARD,
    Backbone,
    Hinge,
    Portal,
    diagonal_bar,
)

_FACETS = 48  # of the columns' N-M diagram


def portal_of(case: Case, strut: Strut | None, members: tuple[Yielding, Yielding]) -> Portal:
    """The frame with its hinges, and with the strut if there is one that has any strength.

    `members` is the column and the beam at yield.
    """
    backbone: Backbone = []
    bars, slack = [], 0.0
    if strut and strut.strength > 0:
        length, backbone = axial_backbone(strut)
        shortening, force = backbone[1]
        bars.append(diagonal_bar(force / shortening * length))
        slack = axial_slack(strut)
    frame = build_frame(plan_of_bay(case, members), bars)

    column, beam, gravity = section(case, "column"), section(case, "beam"), gravity_axial(case)
    axials = np.linspace(*column.axial_limits, _FACETS + 1)
    # One corner is at the gravity load, so the moment there is exact.
    axials[1 + np.abs(axials[1:-1] - gravity).argmin()] = gravity
    moments = 1000 * np.asarray(column_moment(column, axials))
    sagging, hogging = (1000 * float(moment_capacity(it, 0.0)) for it in (beam, beam.flipped))
    joint = min(hogging, float(np.interp(gravity, axials, moments)))
    beam_length = case.frame.span - 2 * frame.members[BEAM].rigid_end
    last_drift = max(case.analysis.max_drift, case.load.storey_drift or 0)
    return Portal(
        frame=frame,
        hinges=_hinges(case, beam_length, sagging + joint),
        beam_moments=(sagging, hogging),
        column_axials=axials.tolist(),
        column_moments=moments.tolist(),
        strut=backbone,
        column_load=case.load.column_axial,
        beam_load=case.load.beam_load / 1000,
        weight=max(2 * gravity, 0) if case.analysis.p_delta else 0.0,
        last_sway=last_drift / 100 * case.frame.height,
        slack=slack,
    )


def _hinges(case: Case, beam_length: float, free_moment: Real) -> list[Hinge]:
    column, beam = case.column.rotation_capacity, case.beam.rotation_capacity
    hinges = [
        Hinge("Windward column's base", WINDWARD, 0, column),
        Hinge("Leeward column's base", LEEWARD, 0, column),
        Hinge("Beam's windward end", BEAM, 0, beam),
        Hinge("Beam's leeward end", BEAM, 1, beam),
        Hinge("Windward column's top", WINDWARD, 1, column),
        Hinge("Leeward column's top", LEEWARD, 1, column),
    ]
    if case.load.beam_load:
        # Where the sagging moment peaks once the leeward joint has yielded.
        at = 1 - np.sqrt(2000 * free_moment / case.load.beam_load) / beam_length
        if at > 0.02:
            hinges.append(Hinge("Beam's span", BEAM, float(at), beam))
    return hinges
