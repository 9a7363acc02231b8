"""The out-of-plane check's card, section and tab."""

from collections.abc import Iterator

from infillkit.core.text import figure, quantity
from infillkit.core.verdict import Verdict
from infillkit.methods.out_of_plane.assess import OUT_OF_PLANE, Estimate, OutOfPlane
from infillkit.methods.out_of_plane.models import DISPLACEMENTS, MODELS, Model
from infillkit.render.blocks import Block, Card, figures, paragraph, steps, table
from infillkit.views.cards import method_card
from infillkit.views.out_of_plane.pictures import BARS, DAMAGE_CURVES, PATTERN, STATES
from infillkit.views.out_of_plane.trends import LEGEND, TRENDS
from infillkit.views.view import AnyPane, Chapter, Listed, Pane, Tab, View


def _estimates(heading: str, estimates: dict[str, Estimate], models: dict[str, Model]) -> Block:
    rows = []
    for name, it in estimates.items():
        record = it.record.text() if it.record else None
        rows.append((models[name].title, it.reason or it.value, it.standing, record))
    return table(("Model", heading, "Formula", "Against tests"), rows, numeric=(1,))


def _displacement_rows(found: OutOfPlane) -> Block:
    return _estimates("Displacement at the peak (mm)", found.displacements, DISPLACEMENTS)


def _blocks(found: OutOfPlane, with_pictures: bool) -> Iterator[Block]:
    yield paragraph(f"{_summary(found)} Against tests, this rule gives {found.record.text()}.")
    said = _DRIFT_OR_INERTIA
    if found.drift_state:
        said += f" Under this case's out-of-plane drift: {found.drift_state}."
    yield paragraph(said)
    if with_pictures:
        yield figures(found, BARS, PATTERN)
        yield figures(found, DAMAGE_CURVES)
    else:
        yield _estimates("Capacity (kPa)", found.models, MODELS)
    yield paragraph("A “checked” formula reproduces values in Anić (2022), not in its own source.")
    yield _displacement_rows(found)
    yield steps(found.sheet)


_DRIFT_OR_INERTIA = (
    "Two different things load a wall across its plane. When the storey drifts that way, the wall "
    "leans with the columns and adds no strength: that is the k method. When the floor shakes, the "
    "wall's own mass pushes it out of the frame, and it resists as an arch: that is this check."
)


def _summary(found: OutOfPlane) -> str:
    said = (
        f"The wall resists about {figure(found.capacity, 3)} kPa ({found.rule}), and 95% of such "
        f"walls at least {figure(found.low, 3)} kPa"
    )
    if found.verdict is Verdict.FAILS and (found.utilisation or 0) <= 1:
        return (
            f"{said}, by the formula. But its drift is past what such a wall survives, so it fails."
        )
    if found.demand is None:
        return f"{said}; give the site's ground acceleration to see the demand."
    verdict = "is marginal" if found.verdict is Verdict.MARGINAL else found.verdict
    return (
        f"{said}. The demand is {figure(found.demand, 3)} kPa, so it {verdict} (utilisation "
        f"{found.utilisation:.2f})."
    )


def _damage_summary(found: OutOfPlane) -> str:
    if not found.wall.drift:
        return (
            "Shaking in its own plane cracks a wall and weakens its arch; set the earlier drift "
            "to see by how much."
        )
    factors = [factor for factor in found.damage_factors.values() if factor is not None]
    return (
        f"After {figure(found.wall.drift)}% of in-plane drift, {found.factors['damage']:.0%} of "
        f"the capacity is left by Ricci; the models give {min(factors):.0%} to {max(factors):.0%}."
    )


def _trends_summary(_: OutOfPlane) -> str:
    return (
        "Each model for this wall, solid and undamaged, as one thing varies; a line ends where its "
        "model stops applying."
    )


def _card(found: OutOfPlane) -> Card:
    title = "Out of plane" if found.wall.gap == "both" else "Out of plane, Ricci"
    value, note = quantity(found.capacity, "kPa", 3), str(found.verdict or "a mean")
    card = method_card(found, "out_of_plane.capacity", title, value, note, found.record)
    if not found.in_range:  # in place of the usual flag, so that it is said once
        card = card._replace(note=f"{note}, extrapolated")
    return card._replace(alarm=found.verdict is Verdict.FAILS)


def _remarks(found: OutOfPlane | None) -> list[str]:
    if found is None:
        return ["no wall"]
    unlike = f"wall unlike the out-of-plane tests (h/t = {found.slenderness:.0f})"
    return [] if found.in_range else [unlike]


_SITE = ("seismic.ground_acceleration", "infill.gap")
_DAMAGE = ("infill.prior_drift", "infill.reinforcement")
_PANES: dict[str, AnyPane] = {
    "Models": Pane(OUT_OF_PLANE, _summary, [[BARS, PATTERN]], _displacement_rows, inputs=_SITE),
    "Earlier damage": Pane(OUT_OF_PLANE, _damage_summary, [[DAMAGE_CURVES]], inputs=_DAMAGE),
    "Trends": Pane(OUT_OF_PLANE, _trends_summary, [[LEGEND], list(TRENDS.values())]),
    "Drift or inertia?": Pane(
        OUT_OF_PLANE, lambda _: _DRIFT_OR_INERTIA, [[STATES]], inputs=["load.out_of_plane_drift"]
    ),
}
_PLOTS = {"models": BARS, "pattern": PATTERN, "damage": DAMAGE_CURVES, "drift": STATES}
OUT_OF_PLANE_VIEW = View(
    OUT_OF_PLANE,
    plots={OutOfPlane: {**_PLOTS, **TRENDS, "legend": LEGEND}},
    card=_card,
    chapter=Chapter("Out of plane", _blocks),
    tab=Tab("Out of plane", _PANES, ("infill.thickness", "infill.strength")),
    listed=[Listed("capacity", "Out of plane (kPa)"), Listed("demand"), Listed("verdict")],
    remarks=_remarks,
)
