"""The virtual test's speed: against OpenSeesPy, with size, in 3D, and on two cores."""

import os
import subprocess
import sys
import tempfile
import time

import numpy as np
from support.needs import ROOT
from support.opensees import opensees
from support.timing import compare, seconds

import infillkit as ik
from infillkit.inputs.layout import bars_of

CASE = ik.example("osijek-solid")
FIRST_RUN = """
import time, infillkit as ik
from support.timing import peak_megabytes
start = time.perf_counter()
ik.simulate(ik.example("osijek-solid"), {})
print(time.perf_counter() - start, peak_megabytes())
"""


def continuum_material(ops, tag, modulus, strength, tension):
    """Softening in both senses, with damage, and IMPL-EX so that every step converges."""
    cracks, crushes = tension / modulus, strength / modulus
    ops.nDMaterial(
        "ASDConcrete3D", tag, modulus, 0.2,
        "-Te", 0.0, cracks, 20 * cracks, 1.0, "-Ts", 0.0, tension, tension / 20, tension / 20,
        "-Td", 0.0, 0.0, 0.9, 0.99,
        "-Ce", 0.0, crushes / 2, 2 * crushes, 10 * crushes, 1.0,
        (
            "-Cs"
        ), 0.0, strength / 2, strength, strength / 5, strength / 5, "-Cd", 0.0, 0.0, 0.1, 0.6, 0.9,
        "-implex",
    )  # fmt: skip
    ops.nDMaterial("PlaneStress", 10 + tag, tag)


def continuum(case, columns, rows):
    """Push quads with bars as trusses to 2% in 400 steps. Each member is two cells deep."""
    ops, (span, half), under = (
        opensees(),
        (case.frame.span, case.column.depth / 2),
        case.clear_height,
    )
    x = [-half, 0, *np.linspace(half, span - half, columns - 3), span, span + half]
    y = [*np.linspace(0, under, rows - 1), case.frame.height, under + case.beam.depth]
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 2)
    node = np.arange(1, len(x) * len(y) + 1).reshape(len(y), len(x)).tolist()
    for j, i in np.ndindex(len(y), len(x)):
        ops.node(node[j][i], float(x[i]), float(y[j]))
        if j == 0:
            ops.fix(node[j][i], 1, 1)
    continuum_material(ops, 1, case.concrete.modulus, case.concrete.strength, 4.0)
    continuum_material(ops, 2, case.infill.modulus, case.infill.strength, 0.2)
    ops.uniaxialMaterial("Steel01", 3, case.steel.yield_strength, case.steel.modulus, 0.015)
    tags = iter(range(1, 10**6))
    for j, i in np.ndindex(rows, columns):
        in_column, in_beam = i < 2 or i >= columns - 2, j >= rows - 2
        width = (
            case.column.width
            if in_column
            else case.beam.width
            if in_beam
            else case.infill.thickness
        )
        corners = node[j][i], node[j][i + 1], node[j + 1][i + 1], node[j + 1][i]
        ops.element(
            "quad", next(tags), *corners, width, "PlaneStress", 11 if in_column or in_beam else 12
        )
    for j, i in np.ndindex(rows, columns + 1):
        if i in (0, 2, columns - 2, columns):
            ops.element(
                "Truss", next(tags), node[j][i], node[j + 1][i], bars_of(case.column).area / 2, 3
            )
    for j, i in np.ndindex(rows + 1, columns):
        if j in (rows - 2, rows):
            ops.element(
                "Truss", next(tags), node[j][i], node[j][i + 1], bars_of(case.beam).area / 2, 3
            )
    ops.timeSeries("Linear", 1)
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("BandGeneral")
    ops.test("NormDispIncr", 1e-3, 10)
    ops.algorithm("Newton")
    ops.pattern("Plain", 1, 1)
    for i in (1, columns - 1):
        ops.load(node[rows][i], 0.0, -1000 * case.load.column_axial)
    ops.integrator("LoadControl", 0.2)
    ops.analysis("Static")
    assert ops.analyze(5) == 0
    ops.loadConst("-time", 0.0)
    ops.pattern("Plain", 2, 1)
    for i in (1, columns - 1):
        ops.sp(node[rows - 1][i], 1, 0.02 * case.frame.height)
    ops.integrator("LoadControl", 1 / 400)
    assert ops.analyze(400) == 0


def first_run(options="", **environment):
    said = subprocess.run(
        [sys.executable, "-c", FIRST_RUN.format(options)],
        env=os.environ | environment,
        cwd=ROOT / "tests",
        capture_output=True,
        text=True,
        check=True,
    )
    return (*said.stdout.split(), "announced" if "Compiling" in said.stderr else "not announced")


def main():
    for courses, columns, rows in ((12, 20, 13), (16, 26, 17)):
        blocks = ik.simulate(CASE, courses=courses).blocks
        ours = seconds(lambda courses=courses: ik.simulate(CASE, courses=courses), 5)
        start = time.perf_counter()
        continuum(CASE, columns, rows)
        what = f"A push to 2% of {blocks} blocks, against {columns * rows} quads"
        compare(what, ours, time.perf_counter() - start, 25)

    for courses in (12, 24, 40):
        joints = len(ik.simulate(CASE, courses=courses, steps=1000).trace.parts.joints)
        took = seconds(lambda courses=courses: ik.simulate(CASE, courses=courses, steps=10_000), 1)
        print(
            f"{joints} joints, 10,000 steps: {took:.2f} s, {1e6 * took / joints:.0f} µs for each "
            "joint"
        )
    with tempfile.TemporaryDirectory() as empty:
        print(
            "First run, with its compilation: {:.4} s, {} MB, {} (30 s, 300 MB)".format(
                *first_run(NUMBA_CACHE_DIR=empty)
            )
        )
    print("A later first run: {:.4} s, {} MB, {}".format(*first_run()))
    print(
        "Nearly the most blocks, in 3D: {:.4} s, {} MB, {}".format(
            *first_run("courses=50, steps=2000, angle=45")
        )
    )

    plane, solid = (
        seconds(lambda it=it: ik.simulate(CASE, angle=it, drift=2), 3) for it in (None, 45)
    )
    print(f"A 3D step costs {solid / plane:.1f} times a 2D one (at most 6)")

    def study(jobs, **options):
        with tempfile.TemporaryDirectory() as keep:
            start = time.perf_counter()
            ik.simulate(
                ik.example(), angles=[0, 30, 45, 60, 75, 90], jobs=jobs, keep=keep, **options
            )
            return time.perf_counter() - start

    contour = {"opening_ratios": [0.1, 0.2, 0.3]}
    compare(
        "A whole contour of 25 runs, on two cores against one",
        study(2, **contour),
        study(1, **contour),
        1.7,
    )
