"""Ground motions as people bring them: PEER's AT2, ESM, and one or two columns.

A unit or a time step that the file does not state is asked for, and never guessed.
"""

import os
import re
import unicodedata
from pathlib import Path
from typing import NamedTuple

import numpy as np

from infillkit.core.errors import Problem, input_error, not_known, raise_if_any
from infillkit.core.types import Array, FilePath
from infillkit.core.units import GRAVITY
from infillkit.files.text import bad_file, decode, read_file, remark
from infillkit.inputs.fields import Number, checked
from infillkit.methods.past_yield.motions import Motion

UNITS = {
    "g": 1.0,
    "m/s2": 1 / GRAVITY,
    "cm/s2": 0.01 / GRAVITY,
    "mm/s2": 0.001 / GRAVITY,
    "in/s2": 0.0254 / GRAVITY,
    "ft/s2": 0.3048 / GRAVITY,
    "mg": 0.001,
    "%g": 0.01,
}
_STEP = Number("", "", "s", limits=(0.0001, 0.1))
_STRONGEST, _FEWEST, _LONGEST_HEADER = 5.0, 10, 200  # g, points, lines
_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eEdD][-+]?\d+)?"
_PER_SECOND = r"\s*(?:/\s*s(?:ec)?\s*(?:\^?2|\*\*2|²|/\s*s(?:ec)?)|\s*s\^?-2)"
_UNIT = re.compile(
    rf"(?<![a-z/])(?:(?P<length>[cm]?m|in|ft){_PER_SECOND}|(?P<gal>gals?)\b)"
    r"|(?:[(\[_]|\b(?:in|of|units?)[\s:=]+)\s*(?P<g>%\s*g|mg|g)(?![a-z0-9/])|(?:^|[,;\t])\s*(?P<alone>g)\s*$",
    re.I | re.M,
)
_OTHER_MOTION = re.compile(
    r"\b(?:velocity|displacement|vel|disp?|period|psa|spectrum)(?![a-z])", re.I
)
_STATED_STEP = re.compile(
    r"(?i)\b(?:dt|time ?step|step)\b[^\d\n]{0,8}?[=: ]\s*(\d*[.,]\d+(?:e-\d+)?)"
)
# What a spreadsheet leaves in a cell that has no number. It is no header, and no comment.
_NO_VALUE = re.compile(r"#(?:DIV/0!|VALUE!|REF!|NUM!|NAME\?|NULL!)|#?N/A|NA|NULL|NONE", re.I)


class _Found(NamedTuple):
    values: Array
    unit: str | None
    step: float | None


def _units_in(text: str) -> set[str]:
    found = set()
    for it in _UNIT.finditer(unicodedata.normalize("NFKC", text).replace("\u2212", "-")):
        if it["length"]:
            found.add(f"{it['length'].lower()}/s2")
        elif it["gal"]:
            found.add("cm/s2")
        else:
            found.add("".join((it["g"] or "g").lower().split()))
    return found


def _unit_in(text: str) -> str | None:
    """The one unit of acceleration that some text names."""
    found = _units_in(text)
    return found.pop() if len(found) == 1 else None


def _float(word: str) -> float:
    return float(word.lower().replace("d", "e").replace(",", "."))


def _stream(lines: list[str], first: int, count: int, name: str) -> Array:
    """The `count` numbers from the line `first` on. Fortran may run negative ones together."""
    values: list[float] = []
    for number, line in enumerate(lines[first:], first + 1):
        try:
            values += map(_float, re.sub(r"(?<=\d)-", " -", line.strip("\x1a")).split())
        except ValueError:
            if len(values) < count:
                cure = f"has text among its values, in line {number}. Mend that line."
                raise bad_file(name, cure) from None
    if len(values) < count or any(values[count:]):
        raise bad_file(
            name,
            f"has {len(values):,} values, where its header says {count:,}. Get the whole file "
            "again.",
        )
    return np.array(values[:count])


def _peer(lines: list[str], at: int, name: str) -> _Found:
    kind, sizes = lines[max(at - 1, 0)], re.findall(_NUMBER, lines[at][:200])
    if _OTHER_MOTION.search(kind) and "accel" not in kind.lower():
        raise bad_file(name, "holds no accelerations. Give the record's AT2 file.")
    if len(sizes) < 2 or not sizes[0].isdecimal():
        raise bad_file(name, f"lacks NPTS or DT in line {at + 1}. Mend that line.")
    return _Found(_stream(lines, at + 1, int(sizes[0]), name), _unit_in(kind), _float(sizes[1]))


def _esm(lines: list[str], name: str) -> _Found:
    numeric = (index for index, it in enumerate(lines) if re.fullmatch(_NUMBER, it.strip()))
    first = next(numeric, len(lines))
    pairs = (line.partition(":") for line in lines[:first])
    header = {key.strip().upper(): value.strip() for key, _, value in pairs}
    if header.get("DATA_TYPE", "ACCELERATION").upper() != "ACCELERATION":
        raise bad_file(name, "holds no accelerations. Give the record's ACC file.")
    count, step = header.get("NDATA", ""), header.get("SAMPLING_INTERVAL_S", "")
    if not count.isdecimal():
        raise bad_file(name, "has no number after NDATA. Mend that line.")
    unit = _unit_in(f"({header.get('UNITS', '')})")
    seconds = _float(step) if re.fullmatch(_NUMBER, step) else None
    return _Found(_stream(lines, first, int(count), name), unit, seconds)


def _rows(lines: list[str], name: str) -> tuple[str, list[list[float]]]:
    """The header's text, and the rows of numbers after it."""
    lines = [it.replace('"', "").replace("\u2212", "-").strip(" \t;,\x1a") for it in lines]
    sample = "\n".join(it for it in lines[-200:] if it[:1] not in "#%")
    # Commas part the columns if there are decimal points, spaces after commas, or several commas
    # in one value. Otherwise a comma is the decimal mark.
    commas_part = "." in sample or ", " in sample or re.search(r",[^;\s]*,", sample)
    between = r"[,;\s]+" if commas_part else r"[;\s]+"
    header, rows, doubtful = list[str](), list[list[float]](), 0
    for number, line in enumerate(lines, 1):
        no_value = _NO_VALUE.fullmatch(line)
        if line[:1] in "#%" and (rows or not line) and not no_value:
            continue
        try:
            rows.append([_float(it) for it in re.split(between, line)])
        except ValueError:
            if no_value or len(rows) > 2 or number > _LONGEST_HEADER:
                raise bad_file(
                    name,
                    f"has text among its values, in line {number}. Give one or two columns of "
                    "numbers.",
                ) from None
            # A header may hold numbers, so a spoilt first row cannot be told from one.
            if rows or re.search(rf"^{_NUMBER}[,;\s]|[,;\t]{_NUMBER}$", line[:500]):
                doubtful = number
            header, rows = [*header, line[:500]], []
    if doubtful and rows:
        remark(f"{name}: line {doubtful} and all before it were read as a header, not as values.")
    return "\n".join(header), rows


def _step_of(times: Array, header: str, name: str) -> float | None:
    """None where the first column only counts the rows."""
    step = (times[-1] - times[0]) / (len(times) - 1)
    if not step > 0 or np.abs(times - times[0] - step * np.arange(len(times))).max() > 0.3 * step:
        raise bad_file(
            name,
            "has a first column that is no time in even steps. Give the time first, without gaps, "
            "or leave it out.",
        )
    if re.search(r"[(\[_ ]ms(?:ec)?\b(?!\^?-2)", header, re.I):
        return float(step) / 1000
    return None if step == 1 else float(f"{step:.6g}")


def _columns(lines: list[str], name: str) -> _Found:
    header, rows = _rows(lines, name)
    if _OTHER_MOTION.search(header.rpartition("\n")[2]) and "acc" not in header.lower():
        raise bad_file(name, "holds no accelerations over time. Give a record of those.")
    stated = _STATED_STEP.search(header)
    step = _float(stated[1]) if stated else None
    if len(rows) > 2 and (len(rows[0]), len(rows[1]), rows[0][0]) == (2, 1, len(rows) - 1):
        step = rows.pop(0)[1]
        said = f"the line before the values was read as their count, and a step of {step:g} s."
        remark(f"{name}: {said}")
    if len(rows) < _FEWEST:
        cure = "is no record. Give a PEER AT2 file, an ESM file, or one or two columns of numbers."
        raise bad_file(name, cure)
    if {len(it) for it in rows} not in ({1}, {2}):
        raise bad_file(
            name,
            "has rows of other than one value, or a time and a value. Give one component in one "
            "column.",
        )
    table = np.array(rows)
    if not np.isfinite(table).all():
        raise bad_file(name, "has values that are no numbers, such as NaN. Check the file.")
    if table.shape[1] == 2:
        step = _step_of(table[:, 0], header, name) or step
    return _Found(table[:, -1], _unit_in(header), step)


def _read(text: str, name: str) -> _Found:
    lines = text.split("\n")
    top = [it[:500].upper() for it in lines[:_LONGEST_HEADER]]
    if any(it.startswith("SAMPLING_INTERVAL_S") for it in top):
        return _esm(lines, name)
    at = next((index for index, it in enumerate(top[:10]) if "NPTS" in it and "DT" in it), None)
    return _columns(lines, name) if at is None else _peer(lines, at, name)


def parse_record(content: bytes, name: str, unit: str | None = None, step: object = None) -> Motion:
    """A file's content as a motion.

    `unit` and `step` serve where it states none. Raises InputError.
    """
    given = None if unit is None else _unit_in(f"({unit})")
    if unit is not None and given is None:
        raise not_known("unit", unit, UNITS)
    found, lacks = _read(decode(content, name), name), []
    if len(found.values) < _FEWEST or not np.isfinite(found.values).all() or not found.values.any():
        raise bad_file(name, "has no shaking in it, or values that are no numbers. Check the file.")
    if not (found.unit or given):
        lacks.append(Problem("unit", None, f"is not stated in {name}. Give it: g, m/s2 or cm/s2."))
    if found.step is None and step is None:
        cure = f"is not stated in {name}. Give the seconds between its points."
        lacks.append(Problem("step", None, cure))
    raise_if_any(lacks)
    key, raw = ("step", step) if found.step is None else (f"step of {name}", found.step)
    seconds = checked(key, _STEP, raw)
    if given and found.unit not in (None, given):
        remark(f"{name} states its own unit, {found.unit}, and that was used.")
    if step is not None and found.step not in (None, checked("step", _STEP, step)):
        remark(f"{name} states its own step, {seconds:g} s, and that was used.")
    taken = str(found.unit or given)
    motion = Motion(Path(name).stem, seconds, UNITS[taken] * found.values)
    if motion.pga > _STRONGEST:
        raise bad_file(
            name,
            f"has a peak of {motion.pga:.3g} g, if it is in {taken}. No earthquake is so strong: "
            "check the unit.",
        )
    return motion


def load_record(
    path: FilePath, *, unit: str | None = None, step: float | str | None = None
) -> Motion:
    """Read a ground motion. It has `name`, `step`, `accelerations` in g, `pga` and `spectrum()`.

    Args:
        path: A PEER AT2 file, an ESM file, or text with accelerations, alone or after their times.
        unit: Of the accelerations, such as "g", "m/s2" or "cm/s2", where the file states none.
        step: The seconds between them, where the file states none.

    >>> _ = open("pulse.txt", "w").write("0\\n0.981\\n" * 10)
    >>> round(ik.load_record("pulse.txt", unit="m/s2", step=0.01).pga, 2)
    0.1
    """
    if not isinstance(path, str | os.PathLike):
        cure = "is no file. Give a path, or a result of load_record."
        raise input_error("record", type(path).__name__, cure)
    return parse_record(read_file(path), os.fspath(path), unit, step)
