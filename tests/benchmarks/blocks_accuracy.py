"""How far the virtual test holds: convergence, random bays, and laboratory tests."""

import json
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from support.needs import FRESCO
from support.options import as_built

import infillkit as ik
from infillkit.core.record import record_of
from infillkit.data import example_files
from infillkit.files import fresco
from infillkit.methods.simulation.materials import MOST_ASSUMED_COHESION

CAPS = (0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 10)  # MPa
DI_TRAPANI = ("Cavaleri 2014, S1", "Mehrabi 1996, 5")


def each(work, items):
    with ThreadPoolExecutor(2) as threads:
        return list(threads.map(work, items))


def convergence():
    for case in (it for it in map(ik.example, example_files()) if isinstance(it, ik.Case)):
        found = ik.simulate(case)
        finer = each(
            lambda it, case=case: ik.simulate(case, **it),
            [{"courses": 24}, {"steps": 4 * found.steps}],
        )
        blocks, steps = (it.peak / found.peak - 1 for it in finer)
        print(
            f"{case.name}: {found.peak:.0f} kN; half the blocks {blocks:+.1%}, four times the "
            f"steps {steps:+.1%}"
        )


def random_bays():
    def run(seed):
        found = ik.simulate(as_built(seed))
        json.dumps(found.to_dict(), allow_nan=False)
        largest = np.abs(found.trace.snapshots[-1].moved[:, :2]).max() / found.case.frame.height
        return found.kinetic_share, found.energy_error, largest

    kinetic, error, moved = np.array(each(run, range(200))).T
    print(
        f"200 random bays have numbers. {np.sum((kinetic > 0.05) | (error > 0.05))} warn that "
        "they were not "
        f"static; the worst energy error is {error.max():.1%}, and no body moved more than "
        f"{moved.max():.0%} of the height."
    )


def left_out(tests):
    """The one calibrated constant, chosen anew without each study in turn."""

    def ratios(cap):
        cases = [
            it.case.replace({"infill.cohesion": min(it.case.infill.cohesion, cap)}) for it in tests
        ]
        return [
            found.peak / it.measured
            for found, it in zip(each(ik.simulate, cases), tests, strict=True)
        ]

    logs, studies = np.log([ratios(cap) for cap in CAPS]), np.array([it.study for it in tests])
    chosen = [np.argmin((logs[:, studies != it] ** 2).mean(1)) for it in studies]
    found = np.exp(logs[chosen, range(len(tests))])
    core = np.array(["strength" in it.case.infill.model_fields_set for it in tests])
    print(
        f"Shipped cap {MOST_ASSUMED_COHESION}; those chosen: {sorted({CAPS[it] for it in chosen})}"
    )
    print(
        f"Each study left out: {record_of(found).text()}; with a prism strength "
        f"{record_of(found[core]).text()}"
    )
    print(f"With no cap: {record_of(np.exp(logs[-1, core])).text()}")


def laboratory():
    file = FRESCO / "fresco_v1_subset.csv"
    found = ik.validate(file, simulate=True)
    print(
        *(row for row in found.record_rows() if "Virtual" in row[0]), found.warnings[-1], sep="\n"
    )
    core = [
        it
        for it in found.specimens
        if it.group == "solid" and "strength" in it.case.infill.model_fields_set
    ]
    print("The 41:", record_of(it.predicted.simulation / it.measured for it in core).text())
    print(
        "Their drift:",
        record_of(it.peak_drift.simulation / it.peak_drift.measured for it in core).text(),
    )
    for sheared in (True, False):
        own = [
            it
            for it in found.specimens
            if it.case.infill and it.column_shear and it.column_shear.recorded is sheared
        ]
        print(
            f"Column shear recorded {sheared}: {sum(it.mechanism.simulation == 2 for it in own)} "
            f"of {len(own)} shear"
        )
    for it in found.specimens:
        if any(name in it.name for name in DI_TRAPANI):
            column = ik.simulate(it.case).column_shear.windward
            print(
                f"{it.name}: {it.predicted.simulation:.0f} of {it.measured:.0f} kN; windward shear "
                f"{column.at_peak_load:.0f}, by Di Trapani {column.di_trapani:.0f} kN"
            )
    tests, _ = fresco.read_fresco(file.read_text("utf-8"), "")
    left_out([it for it in tests if it.case.infill and not it.case.opening])


def main():
    convergence()
    random_bays()
    laboratory()
