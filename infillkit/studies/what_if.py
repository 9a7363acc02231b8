"""What the questions that are put to a sweep share: a tornado, a target and Monte Carlo."""

import numpy as np

from infillkit.core.errors import input_error
from infillkit.core.notices import Notice, caution, note
from infillkit.core.text import nearest
from infillkit.inputs.bay import Case
from infillkit.methods.method import needed
from infillkit.studies.assessment import Assessment
from infillkit.studies.closed_form import OUTPUTS, method_of
from infillkit.studies.sweep import Runs

BEST = "strength.best_estimate"


def check_output(case: Case, name: str) -> None:
    """Raise InputError unless a sweep of this case gives the result `name`."""
    if name not in OUTPUTS:
        guess = nearest(str(name), OUTPUTS)
        cure = f"Did you mean {guess}?" if guess else f"Choose from {', '.join(OUTPUTS)}."
        raise input_error("result", name, f"is no closed-form result. {cure}")
    if not isinstance(case, Case):
        cure = "is no bay. These studies are for one bay."
        raise input_error("case", getattr(case, "name", None), cure)
    if reason := method_of(name).why_not(case):
        raise input_error("result", name, f"does not apply. {reason} Choose another.")
    if OUTPUTS[name].needs_site and case.seismic is None:
        raise input_error("result", name, "needs a site. Give seismic.ground_acceleration.")


def cautions(case: Case, name: str, runs: Runs, where: str | None = None) -> list[Notice]:
    """What a reader of one result over many rows must know. `where` replaces their count."""
    method, valid = method_of(name), runs.faults == 0
    found = [caution("method_note", text) for text in method.sweep_notes(case)]
    if not valid.all():
        commonest = runs.reasons[np.bincount(runs.faults[~valid]).argmax()]
        text = f"{(~valid).sum()} of {len(valid)} cases are impossible and left out, mostly because"
        found.append(note("impossible_cases", f"{text} {commonest}"))
    if not method.has_range:
        return found
    if (outside := valid & np.logical_not(runs.results[f"{method.key}.in_range"])).any():
        where = where or f"In {outside.sum()} of {valid.sum()} cases"
        text = f"{where} this method is outside the range of its data."
        found.append(caution("extrapolated", text))
        own = needed(Assessment(case), method)
        if not own.in_range:
            found += [it._replace(text=f"For the case itself: {it.text}") for it in own.notices[:2]]
    return found
