"""The `project` table, for a report's title block."""

from typing import Annotated

from infillkit.inputs.fields import Spec
from infillkit.inputs.table import Table


class Project(Table):
    title: Annotated[str | None, Spec("Project", "Its title, for the report.", advanced=True)] = (
        None
    )
    number: Annotated[
        str | None,
        Spec("Project number", "In quotes, if it has leading or trailing zeros.", advanced=True),
    ] = None
    author: Annotated[str | None, Spec("Prepared by", "Who signs the report.", advanced=True)] = (
        None
    )
    checker: Annotated[str | None, Spec("Checked by", "Who checks it.", advanced=True)] = None
