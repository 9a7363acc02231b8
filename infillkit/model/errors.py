"""Bad input, told as the field, the value and the cure."""

from dataclasses import dataclass

from infillkit.model.text import shown


@dataclass(frozen=True)
class Problem:
    key: str
    value: object  # None when nothing was given
    cure: str
    where: str = ""  # such as "storey 2, bay 1"

    def __str__(self) -> str:
        given = "" if self.value is None else f" = {shown(self.value)}"
        place = f" ({self.where})" if self.where else ""
        return f"{self.key}{place}{given}: {self.cure}"


class InputError(ValueError):
    """Input that cannot be used. `problems` holds every fault that was found."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))

    def _render_traceback_(self) -> list[str]:
        # IPython shows this in place of a traceback.
        return [f"InputError: {problem}" for problem in self.problems]


def refusal(key: str, value: object, cure: str) -> InputError:
    return InputError(Problem(key, value, cure))
