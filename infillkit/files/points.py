"""A table of load angles and coefficients, to fit a curve to."""

from infillkit.core.errors import Problem, raise_if_any
from infillkit.core.text import nearest
from infillkit.files.table import read_rows
from infillkit.files.text import bad_file
from infillkit.studies.fit import POINT_FIELDS, AnyFit, fit_curve, fit_opening


def fit_table(content: bytes, name: str) -> AnyFit:
    """Fit a table of `angle` and `k`: Eq. 10.10 if it has `opening_ratio` too, else Eq. 10.8."""
    keys, rows = read_rows(content, name, POINT_FIELDS)
    if len({row.place.rpartition(", ")[0] for row in rows}) > 1:
        raise bad_file(name, "has points on several sheets. Put them on one.")
    problems = [fault for row in rows for fault in row.faults]
    for key in keys:
        if key not in POINT_FIELDS:
            guess = nearest(key, POINT_FIELDS)
            cure = f"Did you mean {guess}?" if guess else f"Use {', '.join(POINT_FIELDS)}."
            problems.append(Problem(key, None, f"is not a known column. {cure}"))
    for key in sorted({"angle", "k"} - set(keys)):
        problems.append(Problem(key, None, "is missing. Name the column in the first line."))
    raise_if_any(problems[:10])
    points = {key: [str(row.cells.get(key, "")) for row in rows] for key in keys}
    if "opening_ratio" in points:
        return fit_opening(points["angle"], points["opening_ratio"], points["k"])
    return fit_curve(points["angle"], points["k"])
