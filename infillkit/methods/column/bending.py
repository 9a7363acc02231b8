"""Moment capacity under axial load: plane sections and the block of EN 1992-1-1 3.1.7.

Steel is elastic and then perfectly plastic. The concrete that the bars displace is not deducted.
"""

from collections.abc import Callable
from typing import Any, NamedTuple, cast

import numpy as np

from infillkit.core import typeset
from infillkit.core.equation import Sheet, Step
from infillkit.core.text import figure
from infillkit.core.types import Array, Real
from infillkit.inputs.section import Section

_SOURCE = "EN 1992-1-1 3.1.7 and 6.1"


class Ultimate(NamedTuple):
    """The section at failure."""

    neutral_axis: Real
    block_depth: Real
    bar_stresses: list[Real]
    moment: Real  # kNm, about mid-depth


def ultimate(section: Section, axial: Real) -> Ultimate:
    """The state in equilibrium with `axial` (kN), solved without iteration.

    The axial force rises with the neutral axis's depth x. Its value where each layer starts to
    yield tells which layers have yielded, and what is left is a quadratic in x.
    """
    stress, factor, strain = section.block
    f_y, elastic = section.f_y, section.steel_modulus * strain
    layers = list(zip(section.bar_areas, section.bar_depths, strict=True))
    force = axial * 1000.0
    full_block = stress * section.width * section.depth
    per_depth = stress * section.width * factor

    # On plain floats the built-ins are several times faster than NumPy's.
    inputs = (force, full_block, f_y, elastic, *section.bar_areas, *section.bar_depths)
    scalar = all(isinstance(value, float) for value in inputs)
    least: Callable[[Any, Any], Real]
    most: Callable[[Any, Any], Real]
    least, most = (min, max) if scalar else (np.minimum, np.maximum)

    def bar_stress(depth: Real, x: Real) -> Real:
        return most(-f_y, least(f_y, elastic * (1 - depth / x)))

    def lies_deeper_than(x: Real) -> Real:
        """1 where the neutral axis does, and else 0."""
        steel = sum(area * bar_stress(depth, x) for area, depth in layers)
        return cast(Real, 1.0 * (force > least(per_depth * x, full_block) + steel))

    # Each of these is 1 or 0, and so picks the terms that hold.
    full = lies_deeper_than(section.depth / factor)
    a, b = per_depth * (1 - full), full_block * full - force
    c: Real = 0.0
    for area, depth in layers:
        pulled = 1 - lies_deeper_than(depth * elastic / (elastic + f_y))
        pushed = lies_deeper_than(depth * elastic / most(elastic - f_y, 1e-9))
        b = b + area * (f_y * (pushed - pulled) + elastic * (1 - pulled - pushed))
        c = c + area * elastic * depth * (1 - pulled - pushed)
    # a x² + b x = c, where a is 0 once the block fills the section.
    root = (b * b + 4 * a * c) ** 0.5
    x = (1 - full) * (root - b) / (2 * per_depth) + full * c / most(b, 1e-9)
    x = most(x, 1e-9)
    block = least(factor * x, section.depth)
    stresses = [bar_stress(depth, x) for _, depth in layers]
    moment = stress * section.width * block * (section.depth - block) / 2
    for (area, depth), bar in zip(layers, stresses, strict=True):
        moment = moment + area * bar * (section.depth / 2 - depth)
    tension, squash = section.axial_limits
    carried = (axial > tension) & (axial < squash)
    return Ultimate(x, block, stresses, most(moment, 0.0) * carried / 1e6)


def moment_capacity(section: Section, axial: Real) -> Real:
    """kNm with the first layer of bars in compression; zero past the axial capacity."""
    if section.plastic_moment is not None:
        return section.plastic_moment + 0.0 * axial
    return ultimate(section, axial).moment


def column_moment(section: Section, axial: Real) -> Real:
    """A swaying column bends both ways, so the weaker sense counts."""
    moment = moment_capacity(section, axial)
    if section.symmetric:
        return moment
    return np.minimum(moment, moment_capacity(section.flipped, axial))


def interaction_curve(section: Section, points: int = 80) -> tuple[Array, Array]:
    """Axial forces from pure tension to pure compression, and the column's moment at each."""
    axial = np.linspace(*section.axial_limits, points)
    return axial, np.asarray(column_moment(section, axial))


def record_moment(
    sheet: Sheet, title: str, name: str, section: Section, axial: Real, both_ways: bool = True
) -> Real:
    """The moment capacity, with the two steps from which it can be checked by hand."""
    if section.plastic_moment is not None:
        return sheet.note(title, name, moment_capacity(section, axial), "kNm", "given")
    moment = (column_moment if both_ways else moment_capacity)(section, axial)

    def weaker() -> Section:
        return section if moment_capacity(section, axial) <= moment else section.flipped

    if np.ndim(moment) == 0 and moment == 0:
        return sheet.note(title, name, moment, "kNm", "the axial force uses up the section")
    sheet.add(lambda: _axial_step(title, weaker(), axial))
    sheet.add(lambda: _moment_step(title, name, weaker(), axial))
    return moment


def _signed(value: Real) -> str:
    return f"(−{figure(-value, 5)})" if value < 0 else figure(value, 5)


def _forces(section: Section, state: Ultimate) -> list[str]:
    block = section.block.stress, section.width, state.block_depth
    bars = zip(section.bar_areas, state.bar_stresses, strict=True)
    return [" × ".join(map(_signed, factors)) for factors in (block, *bars)]


def _axial_step(title: str, section: Section, axial: Real) -> Step:
    state = ultimate(section, axial)
    title = f"{title}: equilibrium at x = {figure(state.neutral_axis)} mm"
    formula = r"\eta f_c\,b\,\lambda x + \Sigma A_i\,\sigma_i"
    numbers = f"({' + '.join(_forces(section, state))}) / 1000"
    return Step(title, "N", formula, numbers, float(axial), "kN", _SOURCE)


def _moment_step(title: str, name: str, section: Section, axial: Real) -> Step:
    state = ultimate(section, axial)
    arms = [section.depth / 2 - depth for depth in (state.block_depth / 2, *section.bar_depths)]
    pairs = zip(_forces(section, state), arms, strict=True)
    terms = (f"{force} × {_signed(np.round(arm, 6))}" for force, arm in pairs)
    formula = r"\eta f_c\,b\,\lambda x\,z_c + \Sigma A_i\,\sigma_i\,z_i"
    numbers = f"({' + '.join(terms)}) / 1000²"
    return Step(title, typeset.symbol(name), formula, numbers, float(state.moment), "kNm", _SOURCE)
