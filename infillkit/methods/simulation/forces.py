"""Who carries the load in a run, and the shear along each column."""

import numpy as np

from infillkit.core.equation import Sheet, cos
from infillkit.core.result import Result, detail, output, result_type
from infillkit.core.types import Array
from infillkit.methods.column_shear import equations
from infillkit.methods.column_shear.actions import strut_share
from infillkit.methods.method import Results
from infillkit.methods.pushover.assess import PUSHOVER
from infillkit.methods.simulation.trace import Trace
from infillkit.methods.strut.assess import EQUIVALENT_STRUT
from infillkit.solvers.blocks.stepping import SHEAR


@result_type
class ShearProfile(Result):
    """One column's shear in the wall's plane."""

    peak: float = output("Largest shear in it, over the whole test", "kN")
    peak_level: float = output("Height at which that acts", "mm")
    at_peak_load: float = output("Largest shear in it at the peak load", "kN")
    di_trapani: float | None = output("The same by Di Trapani's formula", "kN")
    levels: list[float] = detail()  # mm
    shear: list[float] = detail()  # kN at each, at the peak load
    resistance: list[float] = detail()  # likewise


@result_type
class ColumnShears(Result):
    windward: ShearProfile = output("Windward column")
    leeward: ShearProfile = output("Leeward column")


def shares_of(trace: Trace, count: int) -> dict[str, list[float]]:
    """kN along the wall at each stage, through a cut at half of the wall's height."""
    levels, sections = trace.section_faces.y, {}
    panel = trace.bay.layout.panel
    middle = (panel.height if panel else trace.case.clear_height) / 2
    for side, part in trace.sides.items():
        own = trace.sections_of(part)
        sections[side] = own[np.argmin(np.abs(levels[own] - middle))]
    snapshots, cut = trace.snapshots[:count], levels[sections["windward"]]
    beds = (trace.parts.joints.upright == 0) & (np.abs(trace.joint_faces.y - cut) < 1e-6)
    found = {"wall": [float(it.joint_forces[SHEAR, beds].sum()) for it in snapshots]}
    found |= {
        side: [it.section_forces[SHEAR, at] for it in snapshots] for side, at in sections.items()
    }
    shares = {name: (trace.sense * np.array(it) / 1000).tolist() for name, it in found.items()}
    return shares | {"p_delta": [float(it[0]) for it in trace.p_delta[:count]]}


def _di_trapani(results: Results, side: str, drift: float, load: float) -> float | None:
    """At the test's own load, of which the frame takes what it would carry bare at that drift."""
    strut, pushover = results.of(EQUIVALENT_STRUT), results.of(PUSHOVER)
    if strut is None or pushover is None:
        return None
    frame = min(float(np.interp(drift, pushover.bare.drift, pushover.bare.load)), load)
    force = (load - frame) / cos(strut.theta)
    return float(equations.total_demand(frame / 2, force, strut_share(strut, side, Sheet())))


def column_shears(trace: Trace, results: Results, count: int, at_peak: int) -> ColumnShears:
    """Along each column, from its foot."""
    forces = np.array([it.section_forces[SHEAR] for it in trace.snapshots[:count]])
    shears: Array = forces * trace.sense / 1000
    drift, _ = abs(trace.drifts[at_peak])  # in plane, and across
    load, _ = abs(trace.loads[at_peak])

    def profile(side: str) -> ShearProfile:
        own = trace.sections_of(trace.sides[side])
        largest, levels = np.abs(shears[:, own]).max(0), trace.section_faces.y[own]
        return ShearProfile(
            peak=float(largest.max()),
            peak_level=float(levels[largest.argmax()]),
            at_peak_load=float(np.abs(shears[at_peak, own]).max()),
            di_trapani=_di_trapani(results, side, drift, load),
            levels=levels.tolist(),
            shear=shears[at_peak, own].tolist(),
            resistance=trace.resistances[at_peak][own].tolist(),
        )

    return ColumnShears(profile("windward"), profile("leeward"))
