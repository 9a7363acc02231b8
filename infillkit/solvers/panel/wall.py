"""The wall in plane stress on a structured mesh, condensed to its rim. Units are kN and mm."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from infillkit.model.case import Case
from infillkit.model.section import Real

POISSON = 0.25  # with which G = 0.4 E, as in the strut's backbone
_CELLS = 26  # along the side of a square of the panel's area
_SLIVER = 0.005  # of the side; a pier or a lintel thinner than this is left out


class Grid(NamedTuple):
    """Lines from the panel's lower left corner. Arrays over it have a row for each level."""

    x: Real
    y: Real
    solid: Real  # cells that are not in the opening


def _lines(length: float, marks: list[float], size: float, finer: int) -> Real:
    """Lines through the marks, closer near each: stresses crowd at corners."""
    edges = [0, *(it for it in marks if _SLIVER < it / length < 1 - _SLIVER), length]
    lines = [np.zeros(1)]
    for start, end in pairwise(edges):
        even = np.linspace(0, 1, finer * (round((end - start) / size) + 3) + 1)[1:]
        lines.append(start + (end - start) * (even - 0.8 * np.sin(2 * np.pi * even) / (2 * np.pi)))
    return np.concatenate(lines)


def grid_of(case: Case, finer: int = 1) -> Grid:
    length, height, hole = case.clear_length, case.clear_height, case.opening
    across, up = [], []
    if hole:
        across = [length / 2 + hole.offset + side * hole.width / 2 for side in (-1, 1)]
        up = [hole.sill, hole.sill + hole.height]
    size = max(np.sqrt(length * height), max(length, height) / 2) / _CELLS
    x, y = _lines(length, across, size, finer), _lines(height, up, size, finer)
    solid = np.ones((len(y) - 1, len(x) - 1), dtype=bool)
    if hole:
        (left, right), (low, high) = (
            [np.abs(v - it).argmin() for it in ends] for v, ends in ((x, across), (y, up))
        )
        solid[low:high, left:right] = False
    return Grid(x, y, solid)


def lame(modulus: float) -> tuple[float, float]:
    """For plane stress. scikit-fem's own helper has changed its meaning between versions."""
    return modulus * POISSON / (1 - POISSON**2), modulus / (2 + 2 * POISSON)


def basis_on(grid: Grid) -> tuple[Real, Real]:
    """scikit-fem's basis on the solid cells, and the grid's index of each of its nodes."""
    from skfem import Basis, ElementQuad1, ElementVector, MeshQuad

    row, column = np.nonzero(grid.solid)
    first, width = row * len(grid.x) + column, len(grid.x)
    corners = np.array([first, first + 1, first + width + 1, first + width])
    used, cells = np.unique(corners, return_inverse=True)
    mesh = MeshQuad(np.array([grid.x[used % width], grid.y[used // width]]), cells.reshape(4, -1))
    return Basis(mesh, ElementVector(ElementQuad1()), intorder=2), used


class Wall:
    """`stiffness` and `weight` act on x and y, in turn, of each node in `rim`."""

    def __init__(self, grid: Grid, modulus: float, thickness: float, unit_weight: float) -> None:
        from scipy.sparse.linalg import splu
        from skfem import LinearForm
        from skfem.models.elasticity import linear_elasticity

        self.grid, self._modulus = grid, modulus
        basis, self._used = basis_on(grid)
        K = linear_elasticity(*lame(modulus * thickness)).assemble(basis).tocsr()
        f = LinearForm(lambda v, _: -unit_weight * thickness * v[1]).assemble(basis)
        row, column = np.divmod(self._used, len(grid.x))
        on_rim = (row == 0) | (row == len(grid.y) - 1) | (column == 0) | (column == len(grid.x) - 1)
        self.rim = np.column_stack([row, column])[on_rim]
        self._outer, self._inner = (basis.nodal_dofs[:, at].T.ravel() for at in (on_rim, ~on_rim))
        self._coupling = K[self._inner][:, self._outer]
        inside = K[self._inner][:, self._inner].tocsc()
        factors = splu(inside, "MMD_AT_PLUS_A", 0, options={"SymmetricMode": True})
        self._follows = -factors.solve(self._coupling.toarray())
        self._sags = factors.solve(f[self._inner])
        self.stiffness = K[self._outer][:, self._outer].toarray() + self._coupling.T @ self._follows
        self.weight = f[self._outer] - self._coupling.T @ self._sags

    def displacements(self, rim: Real) -> Real:
        """(level, line, 2) at every node of the grid; NaN inside the opening."""
        own = np.empty(2 * len(self._used))
        own[self._outer], own[self._inner] = rim, self._follows @ rim + self._sags
        field = np.full((len(self.grid.y) * len(self.grid.x), 2), np.nan)
        field[self._used] = own.reshape(-1, 2)
        return field.reshape(len(self.grid.y), -1, 2)

    def stresses(self, field: Real) -> Real:
        """σx, σy and τ in MPa at the cells' centres, tension positive; 0 in the opening."""
        by_x = np.diff(field[1:] + field[:-1], axis=1) / (2 * np.diff(self.grid.x)[:, None])
        by_y = np.diff(field[:, 1:] + field[:, :-1], axis=0) / (
            2 * np.diff(self.grid.y)[:, None, None]
        )
        lam, mu = lame(1000 * self._modulus)
        swelling = lam * (by_x[..., 0] + by_y[..., 1])
        found = [
            swelling + 2 * mu * by_x[..., 0],
            swelling + 2 * mu * by_y[..., 1],
            mu * (by_x[..., 1] + by_y[..., 0]),
        ]
        return np.where(self.grid.solid, found, 0)


def principal(stresses: Real) -> tuple[Real, Real]:
    """The largest tension and the largest compression, each positive when it is there."""
    mean, radius = (
        (stresses[0] + stresses[1]) / 2,
        np.hypot((stresses[0] - stresses[1]) / 2, stresses[2]),
    )
    return mean + radius, radius - mean


def averaged(grid: Grid, values: Real, reach: float) -> Real:
    """Cell values, averaged over a square of side `reach`: a sharp corner's peak is infinite."""

    def overlaps(lines: Real) -> Real:
        centres = (lines[1:, None] + lines[:-1, None]) / 2
        return np.diff(np.clip(lines, centres - reach / 2, centres + reach / 2), axis=1)

    up, across = overlaps(grid.y), overlaps(grid.x).T
    return up @ values @ across / np.maximum(up @ grid.solid @ across, 1e-9) * grid.solid
