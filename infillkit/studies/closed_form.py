"""The closed-form results that sweeps give, gathered from the methods' declarations."""

from infillkit.inputs.bay import Case
from infillkit.methods.method import AnyMethod, Swept
from infillkit.studies.assessment import METHODS

# A sweep's columns stay in the order of the first release. Later methods follow them.
_FIRST = ("strength", "bare_frame", "biaxial", "mechanisms", "column", "strut", "out_of_plane")
_METHODS = [METHODS[key] for key in dict.fromkeys([*_FIRST, *METHODS])]

OUTPUTS = {f"{it.key}.{name}": output for it in _METHODS for name, output in it.outputs.items()}
# True where a method is within the range that it was fitted to or tested on.
FLAGS = [f"{it.key}.in_range" for it in _METHODS if it.has_range]


def method_of(result: str) -> AnyMethod:
    """The method that gives a result such as "strut.width"."""
    return METHODS[result.partition(".")[0]]


def closed_form(case: Case) -> Swept:
    """The results that apply to a case that holds arrays, by their dotted names."""
    return {
        f"{method.key}.{name}": values
        for method in _METHODS
        if not method.why_not(case)
        for name, values in method.sweep(case).items()
    }
