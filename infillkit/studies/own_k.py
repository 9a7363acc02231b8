"""A bay's own load-angle coefficient: Anić's study, repeated with the virtual test."""

from collections.abc import Generator, Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from typing import Any, NamedTuple, cast

import numpy as np

from infillkit.core.errors import input_error
from infillkit.core.notices import Notice, caution, danger, note
from infillkit.core.result import WithWarnings, detail, output, result_type
from infillkit.core.text import listed
from infillkit.core.types import FilePath
from infillkit.inputs.bay import Case, openings_of, wall_of, without_openings
from infillkit.methods.load_angle.curves import coefficient, curves_for
from infillkit.methods.method import Results
from infillkit.methods.simulation.assess import finished, simulation_of
from infillkit.methods.simulation.protocol import Protocol
from infillkit.studies.fit import CurveFit, OpeningFit, fit_curve, fit_opening
from infillkit.studies.kept import Summary, kept_results

USUAL_ANGLES = (0.0, 30.0, 45.0, 60.0, 75.0, 90.0)
USUAL_RATIOS = (0.1, 0.2, 0.3)
DRIFT = 4.0  # %, at every angle and for the bare frame
_UNSAFE = 1.1  # a published k this much above the own one draws a warning


class _Run(NamedTuple):
    inputs: dict[str, Any]
    protocol: Protocol


@result_type
class AngleStudy(WithWarnings):
    angles: list[float] = output("Angles of the imposed drift", "°")
    capacities: list[float | None] = output("Peak of the resultant at each", "kN")
    k: list[float | None] = output("That over the bare frame's in-plane capacity")
    published_k: list[float] = output("The same by Anić's curves")
    bare_capacity: float = output("Bare frame's in-plane capacity, by the virtual test", "kN")
    fit: CurveFit | None = output("Curve through the angles")
    opening_ratios: list[float] = output("Opening ratios of the contour")
    opening_fit: OpeningFit | None = output("a and b of the contour")
    contour: list[list[float | None]] = detail()  # k at each angle, for each opening ratio
    share_done: float  # below 1, while a page watches, the lists hold None
    case: Case


def with_opening(case: Case, ratio: float) -> Case:
    """With one opening of this share of the panel, like the first in kind, shape and place.

    A solid wall gets a centric window, of the panel's own shape.
    """
    length, height = case.clear_length, wall_of(case).height
    first = next(iter(openings_of(case).values()), None)
    area = ratio * length * case.clear_height
    shape = first.height / first.width if first else height / length
    tall = min(max((area * shape) ** 0.5, area / (0.9 * length)), 0.9 * height)
    opening: dict[str, object] = {"kind": first.kind if first else "window"}
    opening |= {"width": round(area / tall, 1), "height": round(tall, 1)}
    if first:
        room = max((length - area / tall) / 2, 0)
        offset = round(first.offset * room / max((length - first.width) / 2, 1))
        within = float(np.clip(offset, -np.floor(room), np.floor(room)))
        opening["offset"] = within if abs(offset) >= 5 else 0
        if first.kind == "window":
            sill = first.sill * (height - tall) / max(height - first.height, 1)
            opening["sill"] = max(np.floor(sill), 0)
    return without_openings(case).replace({"opening": opening})


def published(case: Case, angles: Sequence[float]) -> list[float]:
    """k by the curves of the thesis."""
    curve = next(it for it in curves_for(case) if it.holds)
    return np.asarray(coefficient(curve.name, np.array(angles), case.opening_ratio)).tolist()


def _peak(run: _Run) -> Summary:
    case = Case.from_dict(run.inputs)
    found = simulation_of(finished(case, run.protocol), Results(case))
    return {"peak": found.peak, "codes": [it.code for it in found.notices]}


def study_angles(
    case: Case,
    protocol: Protocol,
    angles: Sequence[float],
    ratios: Sequence[float] = (),
    jobs: int | None = None,
    scheduler: str | None = None,
    keep: FilePath | None = None,
) -> Generator[AngleStudy, None, None]:
    """The study after each run that ends, from when the bare frame's has. The last is whole."""
    if ratios and not case.infill:
        cure = "need a wall. Give one, or leave them out."
        raise input_error("opening_ratios", list(ratios), cure)

    def run(bay: Case, angle: float) -> _Run:
        inputs = bay.replace({"name": None, "load.angle": None, "seismic": None}).to_dict()
        # At 0° the plane model gives the same, and is quicker.
        return _Run(inputs, replace(protocol, angle=angle or None))

    bare = case.replace({"infill": None, "opening": None, "openings": None})
    bays = [case, *(with_opening(case, it) for it in ratios)]
    runs = [run(bare, 0), *(run(bay, angle) for bay in bays for angle in angles)]
    done: dict[int, Summary] = {}
    with closing(kept_results(_peak, runs, jobs, scheduler, keep)) as results:
        for index, found in results:
            done[index] = found
            if 0 in done:
                yield _study(case, list(angles), list(ratios), done, len(runs))


def not_begun(case: Case, angles: Sequence[float], ratios: Sequence[float]) -> AngleStudy:
    """The study before any run, for a page to draw."""
    empty: list[float | None] = [None] * len(angles)
    theirs, contour = published(case, angles), [empty] * len(ratios)
    return AngleStudy(
        list(angles), empty, empty, theirs, 0, None, list(ratios), None, contour, 0, case
    )


def _study(
    case: Case, angles: list[float], ratios: list[float], done: dict[int, Summary], count: int
) -> AngleStudy:
    if (bare := done[0]["peak"]) <= 0:
        cure = "leaves the bare frame no lateral strength, so there is no k. Reduce it."
        raise input_error("load.column_axial", case.load.column_axial, cure)
    k = [done[it]["peak"] / bare if it in done else None for it in range(1, count)]
    own, *contour = (k[start : start + len(angles)] for start in range(0, len(k), len(angles)))
    fit = opening_fit = None
    if len(done) == count and all(it and 0.01 < it < 50 for it in k):
        fit = fit_curve(angles, cast(list[float], own)) if len(set(angles)) >= 4 else None
        if ratios and len(set(angles)) >= 3:
            each = [ratio for ratio in ratios for _ in angles]
            with_openings = cast(list[float], k[len(angles) :])
            opening_fit = fit_opening(angles * len(ratios), each, with_openings)
    found = AngleStudy(
        angles=angles,
        capacities=[None if it is None else it * bare for it in own],
        k=own,
        published_k=published(case, angles),
        bare_capacity=bare,
        fit=fit,
        opening_ratios=ratios,
        opening_fit=opening_fit,
        contour=contour,
        share_done=len(done) / count,
        case=case,
    )
    return replace(found, notices=list(_notices(found, done)))


def _notices(found: AngleStudy, done: dict[int, Summary]) -> Iterator[Notice]:
    def at(code: str) -> str:
        runs = ((angle, done.get(index)) for index, angle in enumerate(found.angles, 1))
        return listed([f"{angle:g}°" for angle, run in runs if run and code in run["codes"]])

    pairs = zip(found.angles, found.k, found.published_k, strict=True)
    over = [(other / own, angle) for angle, own, other in pairs if own and other > _UNSAFE * own]
    if over:
        ratio, angle = max(over)
        text = f"The published k is up to {ratio:.2f} times this bay's own, at {angle:g}°."
        yield danger("published_k_higher", f"{text} Rely on the lower.")
    if angles := at("simulated_shear_failure"):
        yield danger("simulated_shear_failure", f"A member fails in shear in the runs at {angles}.")
    if any("not_static" in it["codes"] for it in done.values()):
        text = "Some runs were not slow enough. Give more steps, and see whether k changes."
        yield caution("not_static", text)
    if angles := at("peak_not_reached"):
        text = f"The load was still rising at the end of the runs at {angles}."
        yield caution("peak_not_reached", text)
    for fit in (found.fit, found.opening_fit):
        yield from fit.notices if fit else ()
    analysis = found.case.analysis
    yield note(
        "own_k",
        f"The columns' tops are {analysis.column_tops} out of plane, and {analysis.column_rise} "
        "vertically. k is over the virtual test's own bare frame, so multiply that by it, and no "
        "other. No laboratory test stands behind the angles between 0° and 90°.",
    )
