"""The text of inputs.md, from the fields' declarations."""

from infillkit.inputs.bay import Case
from infillkit.inputs.building import Building
from infillkit.inputs.masonry import PRESETS
from infillkit.inputs.storey import Level
from infillkit.inputs.table import field_specs, is_required

INTRODUCTION = """# Inputs

<!-- Written by make.py. Change the fields, not this page. -->

A bay is a TOML file, or one row of a table whose headers are the dotted keys.
`infillkit lab --copy-only` writes out examples. `format = 1` names the version of the file format.

- Values may be written [as on a drawing](notation.md), in quotes:
  `"10'-6\\""`, `"C25/30"`, `"8Ø16"`.
- A value outside *Accepts* is refused. One outside *Usual* is taken, with a warning. The usual
  ranges are our own.
- Compression is positive. Strengths are used as given.
- Leave out `[infill]` for a bare frame, and `[opening]` for a solid wall. Several openings are
  [`[[openings]]`](methods/wall.md).
- A value that is not given takes its default, and every result lists it as assumed.
- Defaults called a rule of thumb or a usual value were not checked against a publication.
"""
BUILDING = """A file with a `[building]` table; see the example `three-storey`.
`[concrete]` is needed unless every storey gives its own stiffness, and `[seismic]` unless every
storey gives its own drifts. In `--set` and `replace`,
storeys and bays count from 0: `storeys[0].infills[2]=none`.
"""
STOREY = """| `column` | `{ depth = 350, width = 350 }`, or a list with one for each column | | | Needed for the frame analysis, as is `mass`. Also read as `columns`. With `bars`, `stirrups` and `cover` as in a bay, and `[steel]`, it is checked too. |
| `beam` | `{ depth = 400, width = 300 }` | | | Likewise. |
| **`infills`** | A list with one entry for each bay | | | `"none"`, a preset, or a bay's `infill` keys with an optional `opening` or `openings`: `{ material = "T2", opening = { kind = "door", width = 900, height = 2100 } }` |
"""  # noqa: E501


def table(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    return "".join(f"| {' | '.join(map(str, line))} |\n" for line in lines)


def default(spec):
    if spec.default is None:
        return ""
    rule, source = spec.default.rule, spec.default.source
    if callable(rule):
        return source
    return (
        f"{rule:g} ({source})"
        if isinstance(rule, float)
        else f"{rule if isinstance(rule, str) else str(rule).lower()} ({source})"
    )


def usual(spec):
    ends = getattr(spec, "usual", None) or ""
    return f"{ends[0]:g} to {ends[1]:g}" if isinstance(ends, tuple) else getattr(ends, "text", "")


def keys(model):
    rows = [
        (
            f"**`{key}`**" if is_required(model, key) else f"`{key}`",
            spec.accepts(),
            usual(spec),
            default(spec),
            spec.help,
        )
        for key, spec in field_specs(model).items()
    ]
    return table(("Key", "Accepts", "Usual", "Default", "Meaning"), rows)


def reference():
    keys_of_presets = dict.fromkeys(field for preset in PRESETS.values() for field in preset)
    fields = [
        it
        for it in keys_of_presets
        if it in ("title", "source") or (f"infill.{it}") in field_specs(Case)
    ]
    presets = [
        (f"`{name}`", *(preset.get(f, "") for f in fields)) for name, preset in PRESETS.items()
    ]
    return (
        f"{INTRODUCTION}\n## A bay\n\nBold keys are required, if their table is there.\n\n"
        + keys(Case)
        + f"\n## A building\n\n{BUILDING}\n"
        + keys(Building)
        + "\n### Each of `[[storeys]]`\n\n"
        + keys(Level)
        + STOREY
        + "\n## Masonry presets\n\nAn empty cell takes the key's default.\n\n"
        + table(("material", *fields), presets)
    )
