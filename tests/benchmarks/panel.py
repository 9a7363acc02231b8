"""A whole contact solution, against one plain scikit-fem assembly and solve of the same mesh."""

from functools import partial

import numpy as np
import skfem
from skfem.models.elasticity import linear_elasticity
from support.timing import compare, seconds

import infillkit as ik
from infillkit.methods.stress_field.assess import stress_field
from infillkit.methods.stress_field.model import grid_of
from infillkit.solvers.panel.plate import basis_on, lame


def plain(grid):
    basis, _ = basis_on(grid)
    matrix = linear_elasticity(*lame(3.0)).assemble(basis)
    return skfem.solve(
        *skfem.condense(matrix, np.ones(basis.N), D=basis.get_dofs(lambda x: x[1] == 0))
    )


def main():
    for name in ("osijek-solid", "osijek-centric-door", "full-size"):
        case = ik.example(name)
        compare(
            name,
            seconds(partial(stress_field, case)),
            seconds(partial(plain, grid_of(case))),
            1 / 5,
        )
