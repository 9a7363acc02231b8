"""Grades of concrete and of steel, and the strength that each is taken at.

The classes' values are from memory of their standards, and are unchecked.
"""

import re

from infillkit.core.units import factor

_CYLINDER_OVER_CUBE = 0.8
_ITALIAN = {22: 215, 32: 315, 38: 375, 44: 430}  # FeB22k to FeB44k, in MPa
_KG, _KSI = "kgf/cm2", "ksi"


class Graded(float):
    """A strength in MPa that remembers the grade that was typed, and how it was taken from it."""

    grade: str
    source: str


def _graded(value: float, grade: str, how: str) -> Graded:
    found = Graded(value)
    found.grade, found.source = grade, f"{how}; the mean is higher"
    return found


def _squeezed(text: str) -> str:
    return re.sub(r"[\s._-]", "", text[:40].upper()).translate(str.maketrans("СВМА", "CBMA"))


def concrete_grade(text: str) -> Graded | None:
    """The characteristic cylinder strength. None for no grade; a ValueError for a doubtful one."""
    grade, word = text.strip(), _squeezed(text.replace(",", "p").replace(".", "p"))
    if match := re.fullmatch(r"(?:L?C(\d{1,2})/\d{1,3}|HA(\d\d))", word):
        how = f"the characteristic cylinder strength of {grade}"
        return _graded(int(match[1] or match[2]), grade, how)
    if not (match := re.fullmatch(r"(C|H|MB|M|K|B|RCK)(\d{1,3}(?:P5)?)", word)):
        return None
    letters, number = match[1], float(match[2].replace("P", "."))
    if letters in ("C", "H"):  # a cylinder in Europe and Argentina, a cube in China and Chile
        cube = _CYLINDER_OVER_CUBE * number
        raise ValueError(
            f"is ambiguous. Write {number:g} if it is a cylinder strength, or {cube:g} if it is a "
            'cube strength; or the whole class, such as "C25/30".'
        )
    if (letters, number) == ("M", 100):
        raise ValueError("is ambiguous. Write 80 for a cube of 100 MPa, or 7.8 for 100 kg/cm².")
    in_kg = letters == "K" or number >= 100
    cube = number * factor(_KG, "MPa") if in_kg else number
    how = (
        f"{_CYLINDER_OVER_CUBE} x the characteristic cube strength of {grade}, {number:g} "
        f"{'kg/cm²' if in_kg else 'MPa'}, as a cylinder's"
    )
    return _graded(_CYLINDER_OVER_CUBE * cube, grade, how)


def steel_grade(text: str) -> Graded | None:
    """The characteristic yield strength, or None for no grade."""
    grade, word = text.strip(), _squeezed(text)
    value: float | None = None
    if re.fullmatch(r"S(235|275|355)(J\w*)?|A36|A992", word):
        raise ValueError("is a structural steel. Steel frames are not covered: give the bars'.")
    if match := re.fullmatch(
        r"(?:B|BST|S|FEE?|H[RP]B|A|SD|GRADE|GRADO|GR|G)([2-6]\d\d)[A-H]?S?D?", word
    ):
        value = int(match[1])
    elif match := re.fullmatch(r"(?:A615|A706)?(?:GRADE|GRADO|GR|G)(40|50|60|75|80|100)", word):
        value = int(match[1]) * factor(_KSI, "MPa")
    elif match := re.fullmatch(r"CA(25|50|60)[AB]?", word):
        value = 10 * int(match[1])
    elif match := re.fullmatch(r"FEB(22|32|38|44)K?", word):
        value = _ITALIAN[int(match[1])]
    how = f"the characteristic yield strength of {grade}"
    return None if value is None else _graded(value, grade, how)
