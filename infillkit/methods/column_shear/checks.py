"""What the shear in the columns adds to the verdict, and where that depends on a model."""

from infillkit.core.equation import Sheet
from infillkit.core.text import figure
from infillkit.core.verdict import Check, Verdict, disputed
from infillkit.inputs.bay import Case, gravity_axial, infill_of, section
from infillkit.methods.column.bending import column_moment
from infillkit.methods.column.shear import shear_capacity
from infillkit.methods.column_shear import equations
from infillkit.methods.pushover.checks import shear_check
from infillkit.methods.pushover.loading import Loading
from infillkit.methods.strut.assess import CODE_WIDTHS, LAW_NAMES, Strut, law_of
from infillkit.solvers.frame.portal import BEAM

COLUMN_CHECK, LOCAL_CHECK = "column shear", "EN 1998-1 local shear"


def code_demand(sheet: Sheet, case: Case, strut: Strut, width: float) -> float:
    """kN by EN 1998-1 5.9, for a strut of this width. No partial factor eases it."""
    wall = infill_of(case)
    length = sheet(equations.loaded_length, width, strut.theta, case.clear_height)
    sliding = sheet(equations.panel_strength, wall.cohesion, wall.thickness, case.clear_length)
    moment = column_moment(section(case, "column").unfactored, gravity_axial(case))
    overstrength = equations.OVERSTRENGTH[case.analysis.ductility_class]
    hinges = sheet(equations.hinge_shear, overstrength, moment, length)
    return float(sheet(equations.code_demand, sliding, hinges))


def code_resistance(case: Case) -> float:
    """kN by EN 1992-1-1, which is what the code's check asks for."""
    return float(shear_capacity(Sheet(), section(case, "column"), gravity_axial(case)))


def local_check(case: Case, strut: Strut) -> Check:
    """EN 1998-1 5.9. It is marginal if it is met with the chosen width, but not with most."""
    resistance, demand = code_resistance(case), code_demand(Sheet(), case, strut, strut.width)
    met = demand <= resistance
    reason = (
        f"The local shear check of EN 1998-1 5.9 is {'met' if met else 'not met'}: "
        f"{figure(demand, 3)} kN against a resistance of {figure(resistance, 3)} kN."
    )
    widths = {k: v for k, v in strut.widths.items() if k not in CODE_WIDTHS}
    others = [
        law_of(name).title
        for name, width in widths.items()
        if name != strut.model and (code_demand(Sheet(), case, strut, width) <= resistance) != met
    ]
    verdict = Verdict.PASSES if 2 * len(others) < len(widths) else Verdict.MARGINAL
    check = Check(LOCAL_CHECK, verdict if met else Verdict.FAILS, reason)
    if not others:
        return check
    outcome = "not met" if met else "met"
    return disputed(check, f"with the strut's width by {' or by '.join(others)}, it is {outcome}")


def _other_walls(strut: Strut) -> dict[str, float]:
    """The wall's strength by other models, over that by the chosen ones."""
    laws = {"sassun", "panagiotakos_fardis"} if strut.law != "elastic_plastic" else set()
    peaks = {law: max(load for _, load in strut.backbones[law]) for law in sorted(laws)}
    ratios = {f"{LAW_NAMES[law]} for the wall": it / strut.strength for law, it in peaks.items()}
    for name, factor in strut.opening_factors.items():
        ratios[f"{law_of(name).title} for the opening"] = factor / strut.opening_factor
    return {name: ratio for name, ratio in ratios.items() if abs(ratio - 1) > 1e-6}


def _dissent(loading: Loading, fails: bool) -> list[str]:
    """The models by which the outcome would differ. Only the wall's thrust is scaled."""

    def would_fail(ratio: float) -> bool:
        for it in loading.actions:
            demands = it.from_frame + ratio * (it.demands - it.from_frame)
            use = it._replace(demands=demands).utilisations(loading.judged_step)
            if it.member != BEAM and use.max() > 1:
                return True
        return False

    walls = _other_walls(loading.strut) if loading.strut else {}
    return [name for name, ratio in walls.items() if would_fail(ratio) != fails]


def column_check(case: Case, loading: Loading) -> Check:
    """Both columns, over their whole length and where the wall bears on them."""
    in_columns = [it for it in loading.actions if it.member != BEAM]
    check = shear_check(COLUMN_CHECK, case, loading, in_columns)
    fails = check.verdict is Verdict.FAILS
    if "stirrups" not in case.column.model_fields_set:
        check = check.adding("No stirrups were given, so the concrete resists alone.")
    if check.verdict is not Verdict.NOT_CHECKED and (others := _dissent(loading, fails)):
        outcome = "hold" if fails else "fail"
        check = disputed(check, f"with {' or '.join(others)}, it would probably {outcome}")
    return check
