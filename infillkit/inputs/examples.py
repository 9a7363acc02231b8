"""The cases that ship with the package."""

from typing import Literal, overload

from infillkit.core.errors import input_error
from infillkit.core.text import did_you_mean
from infillkit.data import example_files, read_toml
from infillkit.inputs.bay import Case
from infillkit.inputs.building import Building, case_of

OPENING_EXAMPLE = "osijek-centric-door"


@overload
def example(name: Literal["three-storey", "old-3-storey", "old-6-storey"]) -> Building: ...  # type: ignore[overload-overlap]
@overload
def example(name: str = ...) -> Case: ...
def example(name: str = OPENING_EXAMPLE) -> Case | Building:
    """A case that ships with infillkit.

    Args:
        name: A bay, such as "osijek-solid", "full-size" or "new-bay", or the building
            "three-storey". A wrong name lists them all.

    >>> ik.example("full-size").infill.thickness
    300.0
    """
    if name not in example_files():
        known, hint = ", ".join(example_files()), did_you_mean(str(name), example_files())
        raise input_error("example", name, f"is not known. Choose from {known}.{hint}")
    return case_of(read_toml(f"examples/{name}.toml"))
