"""What to say to a key that is not known."""

import re
from functools import lru_cache

from infillkit.core.errors import MOST_PROBLEMS, Problem
from infillkit.core.text import nearest
from infillkit.inputs.keys import Entries
from infillkit.inputs.table import Table, field_specs, inner_tables, own_specs

# For these, the key that is spelt most alike would mislead. Each pattern is sought in the key.
_PLAIN_ANSWERS = {
    r"wind(?!ow|ward)": "Wind is not covered, only earthquakes. Remove it.",
    r"pinned|hinged|fixity|support|(?<![a-z])bases?(?![a-z_])|base_(type|cond)": (
        "Pinned bases are not covered: every column is fixed at its base. Remove it."
    ),
    r"(frame|column|beam)\.(section|profile|shape|material|type)$|steel_?(frame|section)|flange": (
        "Only rectangular concrete members are covered, and steel frames are not. Remove it."
    ),
    r"^(infill|wall|panel|frame)\.(clear_)?(length|span|width)$": (
        "Give frame.span, between the columns' centre lines: the wall's length follows from it. "
        "For its thickness, give infill.thickness."
    ),
}
_OTHER_NAMES = {
    **dict.fromkeys(("brick_strength", "block_strength", "fb"), "unit_strength"),
    **dict.fromkeys(("density", "weight", "specific_weight"), "unit_weight"),
    **dict.fromkeys(("shear_strength", "bond_strength"), "cohesion"),
    **dict.fromkeys(("ties", "links", "hoops"), "stirrups"),
    **dict.fromkeys(("rebar", "rebars", "reinforcement"), "bars"),
    **dict.fromkeys(("fc", "fck", "fm", "grade", "class"), "strength"),
    **dict.fromkeys(("fy", "fyk", "strength"), "yield_strength"),
    "e": "modulus",
}


def unknown_keys(entries: Entries, model: type[Table]) -> list[Problem]:
    """A problem for each key that the model does not have, with the one that may be meant."""
    unknown = [key for key in entries if key not in field_specs(model)]
    first = unknown[: MOST_PROBLEMS + 1]
    return [Problem(key[:80], entries[key], _cure(key[:80], model)) for key in first]


def plain_answer(key: str) -> str | None:
    """The sentence for a key that asks for something which infillkit does not do."""
    return next((said for words, said in _PLAIN_ANSWERS.items() if re.search(words, key)), None)


def _cure(key: str, model: type[Table]) -> str:
    if key in inner_tables(model):
        example = next(iter(own_specs(inner_tables(model)[key])))
        return f"is a table, not a value. Give its keys, such as {key}.{example}."
    if answer := plain_answer(key):
        return f"is not a known key. {answer}"
    if guess := nearest_key(key, model):
        return f"is not a known key. Did you mean {guess}?"
    table = inner_tables(model).get(key.partition(".")[0], model)
    known = ", ".join([*own_specs(table), *inner_tables(table)])
    return f"is not a known key. Remove it, or choose from {known}."


@lru_cache(maxsize=1024)
def nearest_key(key: str, model: type[Table]) -> str | None:
    """The key that a misspelt one most likely stands for."""
    if plain_answer(key):
        return None
    table, dot, field = key.rpartition(".")
    other = "yield_strength" if key == "steel.grade" else _OTHER_NAMES.get(field)
    if f"{table}{dot}{other}" in field_specs(model):
        return f"{table}{dot}{other}"
    inner = inner_tables(model).get(table)
    if inner and (guess := nearest(field, own_specs(inner))):
        return f"{table}.{guess}"
    elsewhere = [known for known in field_specs(model) if known.endswith(f".{field}")]
    return nearest(key, elsewhere) or next(iter(elsewhere), nearest(key, field_specs(model)))
