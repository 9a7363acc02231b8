"""The report's sections on the best estimate, and on what would change it."""

from collections.abc import Iterator

from infillkit.methods.best_estimate import Strength
from infillkit.model.text import figure
from infillkit.plots import what_if as plots
from infillkit.reports.blocks import Block, figures, notes, paragraph, steps
from infillkit.studies.assessment import Assessment
from infillkit.studies.what_if import BEST, monte_carlo, tornado


def strength_blocks(found: Strength, pictures: bool) -> Iterator[Block]:
    yield paragraph(
        f"The bay's likeliest in-plane peak load is {figure(found.best_estimate)} kN, of which the "
        f"wall adds {figure(found.wall)} kN. Nine tests in ten should give from "
        f"{figure(found.low)} to {figure(found.high)} kN. This formula is infillkit's own, fitted "
        "to laboratory tests; it is no design value."
    )
    yield steps(found.sheet)


def what_if_blocks(result: Assessment, pictures: bool) -> Iterator[Block]:
    name = BEST if result.strength else "bare_frame.capacity"
    swings, spread = tornado(result.case, name), monte_carlo(result.case, result=name, samples=4000)
    yield paragraph(plots.tornado_summary(swings))
    yield figures(swings, plots.TORNADO)
    yield paragraph(plots.monte_carlo_summary(spread))
    yield figures(spread, plots.HISTOGRAM, plots.CHANCES)
    yield notes(spread.warnings, warning=False)
