"""The cases that ship with the package."""

from infillkit.data import example_files, read_toml
from infillkit.model.case import Case
from infillkit.model.errors import refusal
from infillkit.model.text import nearest

OPENING_EXAMPLE = "osijek-centric-door"


def example(name: str = OPENING_EXAMPLE) -> Case:
    """A shipped bay, such as "osijek-solid", "polystyrene" or "full-size"."""
    if name not in example_files():
        guess = nearest(str(name), example_files())
        hint = f' Did you mean "{guess}"?' if guess else ""
        known = ", ".join(example_files())
        raise refusal("example", name, f"is not known. Choose from {known}.{hint}")
    return Case.from_dict(read_toml(f"examples/{name}.toml"))
