"""The cases that ship with the package."""

from typing import Any

from infillkit.data import example_files, read_toml
from infillkit.model.building import case_of
from infillkit.model.errors import refusal
from infillkit.model.text import nearest

OPENING_EXAMPLE = "osijek-centric-door"


def example(name: str = OPENING_EXAMPLE) -> Any:
    """A shipped case, such as "osijek-solid", "full-size" or the building "three-storey"."""
    if name not in example_files():
        guess = nearest(str(name), example_files())
        hint = f' Did you mean "{guess}"?' if guess else ""
        known = ", ".join(example_files())
        raise refusal("example", name, f"is not known. Choose from {known}.{hint}")
    return case_of(read_toml(f"examples/{name}.toml"))
