"""Bad input, told as the field, the value and the cure."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from infillkit.core.text import shown

MOST_PROBLEMS = 50  # in one error


@dataclass(frozen=True)
class Problem:
    """One fault: the input's `key`, the `value` that was given, and the `cure`."""

    key: str
    value: object  # None when nothing was given
    cure: str
    where: str = ""  # such as "storey 2, bay 1"

    def __str__(self) -> str:
        value = self.value
        if self.key in ("file", "folder") and len(str(value)) > 60:
            value = f"...{str(value)[-57:]}"  # the end of a path names the file
        given = "" if value is None else f" = {shown(value)}"
        place = f" ({self.where})" if self.where else ""
        return f"{self.key}{place}{given}: {self.cure}"


class InputError(ValueError):
    """Input that cannot be used. `problems` holds the faults that were found, up to 50.

    >>> try:
    ...     ik.example().replace({"frame.height": 3.2})
    ... except ik.InputError as error:
    ...     print(error.problems[0].key)
    frame.height
    """

    def __init__(self, *problems: Problem) -> None:
        if len(problems) > MOST_PROBLEMS:
            more = Problem("input", None, "has more faults than these. Mend these first.")
            problems = (*problems[: MOST_PROBLEMS - 1], more)
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))

    def _render_traceback_(self) -> list[str]:
        # IPython shows this in place of a traceback.
        return [f"InputError: {problem}" for problem in self.problems]


def input_error(key: str, value: object, cure: str) -> InputError:
    """An error with one problem."""
    return InputError(Problem(key, value, cure))


def not_known(key: str, value: object, options: Iterable[str]) -> InputError:
    """The error for a word that is none of the options."""
    return input_error(key, value, f"is not known. Choose from {', '.join(options)}.")


def raise_if_any(problems: Sequence[Problem]) -> None:
    """Raise one InputError with all of the problems, if there are any."""
    if problems:
        raise InputError(*problems)
