"""The FRESCO database of in-plane tests, by Vanian and Rousakis (Fibers 2025, 13, 152).

Its second row holds units, a zero means "missing", and its sizes are to the frame's outer faces.
"""

import contextlib
import csv
import io
import re
from collections.abc import Collection

from infillkit.core.errors import InputError, input_error
from infillkit.data import read_csv
from infillkit.files.text import bad_file
from infillkit.inputs.bay import Case
from infillkit.studies.calibration import Test
from infillkit.studies.validation import LeftOut

_UNITS = {"frm_h": "mm", "fc": "MPa", "Ec": "GPa", "glb_peak_lateral_load": "kN"}
_PRISM = "inf_assembly_compressive_strength_height"
_UNIT_SIZES = {"length": ("inf_ul", "inf_uhead_t"), "height": ("inf_uh", "inf_ubed_t")}
_NEEDED = ("entry_id", "frm_l", "col_h", "fy", "inf_type", _PRISM, *_UNITS)
# Strengthening and extra bays are told only in free text.
_DENIAL = re.compile(r"^(no|none|not|n/a)\b|without (any|additional)|reference specimen", re.I)
_STRENGTHENED = re.compile(
    r"strengthen|retrofit|jacket|FRP|\bTRM\b|mesh|polyurethane|\bties\b|tie-col|shear key",
    re.I,
)
_MORE_BAYS = re.compile(r"additional(ly)? (\w+ )?bays?\b", re.I)
_SCREENED_OUT = {
    "stopped early": "the screening marks it as suspect: it was stopped before its peak",
    "suspect": "the screening marks it as suspect",
    "two bays": "it has more than one bay",
}
_BARS = re.compile(r"(\d+)#(\d+(?:\.\d+)?)")
_STIRRUPS = re.compile(r"(\d*)#(\d+(?:\.\d+)?)@(\d+(?:\.\d+)?)")


class _Unusable(Exception):
    """A row that cannot stand as a test of these methods."""


class _Row(dict[str, str]):
    def __missing__(self, key: str) -> str:
        return ""

    def number(self, key: str, what: str = "") -> float | None:
        """None where it is missing, unless `what` says that it is needed."""
        try:
            value = float(self[key].replace(",", ".") or 0)
        except ValueError:
            raise _Unusable(f'{key} = "{self[key][:30]}" is not a number') from None
        if not value and what:
            raise _Unusable(f"it gives no {what}")
        return value or None

    def size(self, key: str) -> float:
        return self.number(key, key) or 0.0


def is_fresco(text: str) -> bool:
    """Whether a text starts with FRESCO's header."""
    return all(name in text[:5000].partition("\n")[0] for name in ("entry_id", "frm_h"))


def _table(text: str, name: str) -> list[_Row]:
    delimiter = max(",;\t", key=text.partition("\n")[0].count)
    try:
        header, *lines = csv.reader(io.StringIO(text), delimiter=delimiter)
    except (csv.Error, ValueError) as error:
        raise bad_file(name, f"is not a table ({error}). Download it again.") from None
    keys = [key.strip() for key in header]
    return [_Row(zip(keys, map(str.strip, line), strict=False)) for line in lines if any(line)]


def suspects(text: str, name: str) -> set[str]:
    """The entries that a screening table, with the columns entry_id and suspect, marks."""
    rows = _table(text, name)
    if not rows or not {"entry_id", "suspect"} <= rows[0].keys():
        raise bad_file(name, "is no screening. It needs the columns entry_id and suspect.")
    return {row["entry_id"] for row in rows if row["suspect"].lower() in ("true", "yes", "1")}


def read_fresco(
    text: str, name: str, suspect: Collection[str] = ()
) -> tuple[list[Test], list[LeftOut]]:
    """The rows that can stand as tests, and the others with their reasons.

    `suspect` lists entries to leave out, beside those that our own screening does.
    """
    rows = _table(text, name)
    screening = {row["entry_id"]: row for row in read_csv("fresco_screening.csv")}
    if lacking := [key for key in _NEEDED if not rows or key not in rows[0]]:
        raise bad_file(name, f"lacks FRESCO's columns {', '.join(lacking)}. Give it as published.")
    if not rows[0]["entry_id"].isdigit():
        units = rows.pop(0)
        for key, unit in _UNITS.items():
            if units[key] != unit:
                raise input_error(key, units[key], f"is not the published unit. Give it in {unit}.")
    tests, left_out = [], []
    for row in rows:
        author = re.split(r",| and ", row["authors"].removeprefix("Authors:"))[0].strip()
        label = f"{author} {row['year']}, {row['specimen_id']}"
        try:
            peak = row.number("glb_peak_lateral_load", "peak load") or 0.0
            if not 0 < peak < 1e6:
                raise _Unusable(f"its peak load, {peak:g} kN, cannot be right")
            _screen(row)
            case = Case.from_dict({"name": label[:200]} | _frame(row) | _wall(row))
            ours = screening.get(row["entry_id"], {})
            if ours.get("leave_out") or row["entry_id"] in suspect:
                raise _Unusable(_SCREENED_OUT[ours.get("leave_out") or "suspect"])
            sheared = {"yes": True, "no": False}.get(ours.get("column_shear", ""))
            study = row["source"] or row["title"]
            labels = sheared, bool(ours), int(ours.get("mechanism") or 0) or None
            tests.append(Test(row["entry_id"], study, case, peak, _drift(row), *labels))
        except (_Unusable, InputError) as error:
            left_out.append(LeftOut(row["entry_id"], label, str(error).splitlines()[0]))
    return tests, left_out


def _drift(row: _Row) -> float | None:
    """At the peak, in percent. A test without a credible one still has its load."""
    try:
        ratio = row.number("glb_drift_at_peak_lateral_load") or 0
    except _Unusable:
        return None
    return 100 * ratio if 0 < ratio < 0.2 else None


def _screen(row: _Row) -> None:
    told = row["retrofit_techniques"]
    reasons = {
        "it has more than one bay": _MORE_BAYS.search(row["comments"]),
        "its frame was tested before, and repaired": re.search(r"\brepaired\b", told, re.I),
        "it was strengthened": _STRENGTHENED.search(told) and not _DENIAL.search(told),
        "its wall has a flexible joint": row["inf_inff_intfc"] == "seismic_joint",
        "it has two wythes, and only one's thickness is given": row["inf_type"] == "two_wythe",
    }
    for reason, found in reasons.items():
        if found:
            raise _Unusable(reason)


def _layers(row: _Row, member: str) -> str:
    def groups(place: str, parts: int = 1) -> list[str]:
        found = _BARS.findall(row[f"{member}_long_reinf_{place}"])
        return [f"{int(count) // parts}x{size}" for count, size in found if int(count) >= parts]

    corners = groups("corner", 2)
    if not corners:
        raise _Unusable(f"it gives no bars in {member}_long_reinf_corner")
    # Bars at the sides come in pairs, one pair to a layer.
    middle = _BARS.findall(row[f"{member}_long_reinf_mid"])
    sides = [f"2x{size}" for count, size in middle for _ in range(min(int(count), 40) // 2)]
    top, bottom = ("+".join(corners + groups(face)) for face in ("top", "bot"))
    return " / ".join([top, *sides, bottom])


def _stirrups(*cells: str) -> str | None:
    for cell in cells:
        if (found := _STIRRUPS.search(cell)) and float(found[2]) and float(found[3]):
            return f"{2 * int(found[1] or 1)}x{found[2]} @ {found[3]} mm"  # a hoop has two legs
    return None


def _frame(row: _Row) -> dict[str, object]:
    concrete, steel = row.number("Ec"), row.number("Ey")
    span = row.size("frm_l") - row.size("col_h")
    axial, on_beam = (row.number(f"inp_{it}_vertical_load") or 0 for it in ("column", "beam"))
    if row["inf_type"] != "none":  # the wall props the beam, which alone may not carry that load
        axial, on_beam = axial + on_beam * span / 2000, 0
    return {
        "frame.height": row.size("frm_h") - row.size("bm_h") / 2,
        "frame.span": span,
        "concrete.strength": row.number("fc", "concrete strength"),
        "concrete.modulus": concrete and 1000 * concrete,
        "steel.yield_strength": row.number("fy", "yield strength"),
        "steel.modulus": steel and 1000 * steel,
        "column.depth": row.size("col_h"),
        "column.width": row.size("col_d"),
        "column.cover": row.number("col_cover"),
        "column.bars": _layers(row, "col"),
        "column.stirrups": _stirrups(row["col_trans_crit_top_reinf"], row["col_trans_mid_reinf"]),
        "beam.depth": row.size("bm_h"),
        "beam.width": row.size("bm_t"),
        "beam.cover": row.number("bm_cover"),
        "beam.bars": _layers(row, "bm"),
        "beam.stirrups": _stirrups(row["bm_trans_crit_left_reinf"], row["bm_trans_mid_reinf"]),
        "load.column_axial": axial or None,
        "load.beam_load": on_beam or None,
    }


def _strength(row: _Row) -> dict[str, object]:
    if prism := row.number(_PRISM):
        return {"infill.strength": prism}
    unit = row.number("inf_unit_compressive_strength_height")
    mortar = row.number("inf_mortar_compressive_strength")
    if not (unit and mortar):
        reason = "it gives no prism strength of its masonry, nor its unit's and its mortar's"
        raise _Unusable(reason)
    return {"infill.unit_strength": unit, "infill.mortar_strength": mortar}


def _wall(row: _Row) -> dict[str, object]:
    if row["inf_type"] == "none":
        return {}
    kind = row["inf_opn_type"] or "none"
    if kind not in ("none", "window", "door"):
        raise _Unusable(f'its opening is unclear (inf_opn_type = "{kind[:20]}")')
    entries: dict[str, object] = {
        "infill.thickness": row.number("inf_ut", "wall thickness"),
        **_strength(row),
        "infill.diagonal_strength": row.number("inf_assembly_compressive_strength_diagonal"),
    }
    for key, (size, joint) in _UNIT_SIZES.items():
        with contextlib.suppress(_Unusable):  # the test can do without
            if 10 <= (unit := row.number(size) or 0) <= 900:
                entries[f"infill.unit_{key}"] = unit + min(row.number(joint) or 0, 30)
    if kind == "none":
        return entries
    prefix = "inf_win" if kind == "window" else "inf_door"
    width, left = row.size(f"{prefix}_h"), row.number(f"{prefix}_ph") or 0
    offset = left + width / 2 - (row.size("frm_l") / 2 - row.size("col_h"))
    return entries | {
        "opening.kind": kind,
        "opening.width": width,
        "opening.height": row.size(f"{prefix}_v"),
        "opening.sill": row.number(f"{prefix}_pv") or 0,
        "opening.offset": offset if abs(offset) >= 5 else 0,
    }
