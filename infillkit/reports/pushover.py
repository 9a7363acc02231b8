"""The report's sections on the strut, the pushover and the column shear."""

from collections.abc import Iterator

from infillkit.files.opensees import strut_table
from infillkit.methods.strut import Strut
from infillkit.plots import deformed, pushover, strut
from infillkit.reports.blocks import Block, figures, paragraph, steps, table
from infillkit.solvers.column_shear import SIDES, ColumnShear
from infillkit.solvers.pushover import Pushover


def strut_rows(found: Strut) -> Block:
    return table(
        ("For a bar between the frame's joints", "Value", "Unit"), strut_table(found), (1,)
    )


def event_rows(curve: Pushover) -> Block:
    rows = [(n, e.name, f"{e.drift:.3f}", f"{e.load:.1f}") for n, e in enumerate(curve.events, 1)]
    return table(("", "Event", "Drift (%)", "Load (kN)"), rows, numeric=(2, 3))


def strut_blocks(found: Strut, pictures: bool) -> Iterator[Block]:
    yield paragraph(f"{strut.summary(found)} All of these formulas are second-hand.")
    if pictures:
        yield figures(found, strut.WIDTHS, strut.STRESSES, strut.FACTORS)
        yield figures(found, strut.ON_THE_BAY, strut.BACKBONES)
    yield steps(found.sheet)
    yield strut_rows(found)


def pushover_blocks(curve: Pushover, pictures: bool) -> Iterator[Block]:
    peak = curve.at(curve.peak_drift)
    shares = ", ".join(
        f"{name.replace('p_delta', 'P-delta')} {load:.1f}"
        for name, load in peak.shares.items()
        if load
    )
    yield paragraph(f"{pushover.summary(curve)} Shares of the peak, in kN: {shares or 'none'}.")
    if pictures:
        yield figures(curve, pushover.EARLY, pushover.CURVE)
    yield event_rows(curve)
    if pictures:
        yield paragraph("The frame's forces at the peak, without the wall's local thrust:")
        yield figures(peak, deformed.MOMENT, deformed.SHEAR, deformed.AXIAL)


def column_shear_blocks(found: ColumnShear, pictures: bool) -> Iterator[Block]:
    yield paragraph(pushover.shear_summary(found))
    if pictures:
        yield figures(found, pushover.WINDWARD_SHEAR, pushover.LEEWARD_SHEAR)
    ends = [(side.capitalize(), getattr(found, side)) for side in SIDES]
    yield table(
        ("Column", "Method", "Demand (kN)", "Resistance (kN)", "Fails at (% drift)"),
        [(side, end.method, end.demand, end.capacity, end.failure_drift) for side, end in ends],
        numeric=(2, 3, 4),
    )
    yield steps(found.sheet)
