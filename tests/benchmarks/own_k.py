"""The virtual test under an angle and under cycles: against Anić's thesis, and beyond its one
frame.
"""

import tempfile

import numpy as np
from benchmarks.blocks_accuracy import each
from support.needs import FRESCO

import infillkit as ik
from infillkit.files import fresco
from infillkit.methods.load_angle.equations import monomolecular
from infillkit.methods.load_angle.studied import studied_models
from infillkit.methods.simulation.protocol import standard_amplitudes

ANGLES = np.arange(0, 91, 15)
MODELS = {
    "bare": "BF", "solid": "FI", "centric-door": "CD(0.1)", "centric-window": "CW(0.1)",
    "eccentric-door": "ED(0.1l)", "eccentric-window": "EW(0.1l)",
}  # fmt: skip
# Tables 8.1 to 8.3 and section 3.2 of the thesis; and its rollers' friction, Eq. 8.12.
SUPPORTS, FRICTION = {"analysis.column_rise": "held"}, 20
MASONRY = {
    "strength": 17.5,
    "modulus": 5650,
    "cohesion": 0.35,
    "friction": 0.24,
    "unit_length": 250,
    "unit_height": 100,
}
# From the Osijek frame, one thing at a time.
VARIED = {
    "wall's strength": [
        {"infill.strength": 1.26 * it, "infill.cohesion": 0.72 * it}
        for it in (0.25, 0.5, 0.67, 1.25, 1.5, 2, 4)
    ],
    "column's width": [{"column.width": it} for it in (140, 160, 180, 220, 250, 300)],
    "axial load": [{"load.column_axial": it} for it in (0, 90, 180, 550, 730, 1000)],
    "span": [{"frame.span": it} for it in (1200, 1500, 1700, 2400, 2900, 3500)],
}


def as_in_the_thesis(name):
    case = ik.example(f"osijek-{name}").replace(SUPPORTS)
    return case.replace({"infill": MASONRY}) if case.infill else case


def capacity(case, angle):
    found = ik.simulate(case, angle=float(angle) or None, drift=4)
    along, across = (
        np.add(found.load_along, FRICTION * (angle < 90)),
        np.add(found.load_across, FRICTION * (angle > 0)),
    )
    return np.hypot(along, across).max()


def thesis():
    bare, errors = capacity(as_in_the_thesis("bare"), 0), []
    for name, model in MODELS.items():
        case = as_in_the_thesis(name)
        own = np.array(each(lambda angle, case=case: capacity(case, angle), ANGLES))
        theirs = monomolecular(ANGLES, *studied_models()[model].constants)
        errors.append(own / bare - theirs)
        print(
            f"{model}: {own[0]:.0f} kN in plane; k {(own / bare).round(2)} against "
            f"{theirs.round(2)}"
        )
        print(
            "   ",
            ", ".join(
                f"{it.text().partition(':')[0].lower()} {it.drift:.2f}"
                for it in ik.simulate(case).events
            ),
        )
    errors = np.array(errors)
    print(
        f"rms in k: {np.sqrt((errors**2).mean()):.3f} (aim 0.10); up to 45°: "
        f"{np.sqrt((errors[:, :4] ** 2).mean()):.3f}"
    )


def trends():
    with tempfile.TemporaryDirectory() as keep:

        def k(changes):
            return np.array(
                ik.simulate(
                    ik.example("osijek-solid").replace(changes), angles=[0, 45, 75, 90], keep=keep
                ).k
            )

        base = k({})
        print("The Osijek frame's own k at 0, 45, 75 and 90°:", base.round(2))
        for name, variants in VARIED.items():
            for changes in variants:
                print(
                    f"{name} {next(iter(changes.values())):.3g}: over that,",
                    (k(changes) / base).round(2),
                )


def energies():
    """The database gives the last drift and the repeats, and not the drifts before it."""
    text = (FRESCO / "fresco_v1_subset.csv").read_text("utf-8")
    rows = {it["entry_id"]: it for it in fresco._table(text, "")}
    for test in fresco.read_fresco(text, "")[0]:
        if measured := (row := rows[test.id]).number("glb_energy_dissipation"):
            repeats = int(row.number("inp_cyclic_number_of_cycles") or 2)
            drifts = np.repeat(
                standard_amplitudes(100 * row.number("glb_peak_lateral_drift"))[::2], repeats
            )
            found = ik.simulate(test.case, cyclic=drifts)
            print(
                f"{test.case.name}: {found.dissipated:.1f} kJ against {measured:g}; its last cycle "
                f"{found.cycles[-1].energy:.2f}; work "
                f"{found.work / (found.stored + found.dissipated):.3f} of the energy"
            )


def main():
    thesis()
    trends()
    energies()
