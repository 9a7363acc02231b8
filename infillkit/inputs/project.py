"""The `project` table, for a report's title block."""

from typing import Annotated

from infillkit.inputs.fields import Spec
from infillkit.inputs.table import Table


def _text(label: str, help: str) -> Spec:
    return Spec(label, help, advanced=True)


class Project(Table):
    title: Annotated[str | None, _text("Project", "Its title, for the report.")] = None
    number: Annotated[
        str | None, _text("Project number", "In quotes, if it has leading or trailing zeros.")
    ] = None
    author: Annotated[str | None, _text("Prepared by", "Who signs the report.")] = None
    checker: Annotated[str | None, _text("Checked by", "Who checks it.")] = None
