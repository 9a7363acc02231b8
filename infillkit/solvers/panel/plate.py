"""The wall in plane stress on a structured mesh, condensed to its rim. Units are kN and mm."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from infillkit.core.types import Array, Indices
from infillkit.solvers.frame.linear import X, Y
from infillkit.solvers.panel.grid import Grid

if TYPE_CHECKING:
    from skfem import Basis

POISSON = 0.25  # with which G = 0.4 E, as in the strut's backbone


def lame(modulus: float) -> tuple[float, float]:
    """For plane stress. scikit-fem's own helper has changed its meaning between versions."""
    return modulus * POISSON / (1 - POISSON**2), modulus / (2 + 2 * POISSON)


def basis_on(grid: Grid) -> tuple["Basis", Indices]:
    """scikit-fem's basis on the solid cells, and the grid's index of each of its nodes."""
    from skfem import Basis, ElementQuad1, ElementVector, MeshQuad

    row, column = np.nonzero(grid.solid)
    first, width = row * len(grid.x) + column, len(grid.x)
    corners = np.array([first, first + 1, first + width + 1, first + width])
    used, cells = np.unique(corners, return_inverse=True)
    mesh = MeshQuad(np.array([grid.x[used % width], grid.y[used // width]]), cells.reshape(4, -1))
    return Basis(mesh, ElementVector(ElementQuad1()), intorder=2), used


class Plate:
    """`stiffness` and `weight` act on x and y, in turn, of each node in `rim`."""

    def __init__(self, grid: Grid, modulus: float, thickness: float, unit_weight: float) -> None:
        from scipy.sparse.linalg import splu
        from skfem import LinearForm
        from skfem.models.elasticity import linear_elasticity

        self.grid, self._modulus = grid, modulus
        basis, self._used = basis_on(grid)
        K = linear_elasticity(*lame(modulus * thickness)).assemble(basis).tocsr()
        f = LinearForm(lambda v, _: -unit_weight * thickness * v[Y]).assemble(basis)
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

    def displacements(self, rim: Array) -> Array:
        """(level, line, 2) at every node of the grid; NaN inside the opening."""
        own = np.empty(2 * len(self._used))
        own[self._outer], own[self._inner] = rim, self._follows @ rim + self._sags
        field = np.full((len(self.grid.y) * len(self.grid.x), 2), np.nan)
        field[self._used] = own.reshape(-1, 2)
        return field.reshape(len(self.grid.y), -1, 2)

    def stresses(self, field: Array) -> Array:
        """σx, σy and τ in MPa at the cells' centres, tension positive; 0 in the opening."""
        widths, heights = np.diff(self.grid.x)[:, None], np.diff(self.grid.y)[:, None, None]
        by_x = np.diff(field[1:] + field[:-1], axis=1) / (2 * widths)
        by_y = np.diff(field[:, 1:] + field[:, :-1], axis=0) / (2 * heights)
        lam, mu = lame(1000 * self._modulus)
        swelling = lam * (by_x[..., X] + by_y[..., Y])
        sigma_x, sigma_y = swelling + 2 * mu * by_x[..., X], swelling + 2 * mu * by_y[..., Y]
        tau = mu * (by_x[..., Y] + by_y[..., X])
        return np.where(self.grid.solid, [sigma_x, sigma_y, tau], 0)


class Principal(NamedTuple):
    """Each is positive when it is there."""

    tension: Array
    compression: Array


def principal(stresses: Array) -> Principal:
    """The largest tension and the largest compression, from σx, σy and τ."""
    sigma_x, sigma_y, tau = stresses
    mean, radius = (sigma_x + sigma_y) / 2, np.hypot((sigma_x - sigma_y) / 2, tau)
    return Principal(mean + radius, radius - mean)
