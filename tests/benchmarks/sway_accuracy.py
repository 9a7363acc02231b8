"""The nonlinear frame against OpenSeesPy, the published frames, and Hak's estimate."""

import numpy as np
from support.needs import RECORDS
from support.old_frames import new, old, varied
from support.opensees import exported

import infillkit as ik
from infillkit.methods.past_yield.model import loaded
from infillkit.methods.past_yield.motions import artificial_motions

PGA = 0.45  # g, to which the real records are scaled
NAMES = ("el-centro.csv", "kobe-old-header.AT2", "corralitos-000.AT2")


def motions():
    if not RECORDS.is_dir():
        print("The real records are not beside this checkout, so artificial ones stand in.")
        return artificial_motions(old().seismic, count=3)
    whole = [ik.load_record(RECORDS / it) for it in NAMES]
    # The strong part of each is over after 15 s.
    return [type(it)(it.name, it.step, it.accelerations[: round(15 / it.step)]) for it in whole]


def against_opensees():
    for name, building in varied().items():
        script, ours = exported(building), ik.push(building)
        rising = np.array(ours.roof) <= ours.peak_roof
        theirs = np.interp(
            np.array(ours.roof)[rising],
            *np.transpose(script["pushover"](last_drift=0.01, steps=400)),
        )
        print(
            f"{name}: pushover within "
            f"{np.abs(theirs - np.array(ours.base_shear)[rising]).max() / ours.peak:.2%} of the "
            "peak",
            flush=True,
        )
        for motion in motions():
            scale = PGA / motion.pga
            run = ik.shake(building, motion, scale=scale).runs[0]
            half = ik.shake(building, motion, scale=scale, time_step=run.time_step / 2).runs[0]
            drifts, outcome = script["shake"](scale * motion.accelerations, motion.step, rest=1)
            peer, step = (
                np.abs(np.divide(it, run.peak_drifts) - 1).max()
                for it in (drifts, half.peak_drifts)
            )
            print(
                f"    {motion.name}: {max(run.peak_drifts):.2f}%, {run.outcome}. OpenSees "
                f"{outcome}, worst storey off by "
                f"{peer:.1%}; half the step, {step:.1%}; energy, {run.energy_error:.0e}",
                flush=True,
            )


def hak_frames():
    """His DCH frames' bays and sizes. The bars and the masses are ours, for he states neither."""
    for sides, depth in (([350] * 3, 400), ([450] * 3 + [350] * 3, 450)):
        beam = {"depth": depth, "width": 300, "bars": "4x16 / 3x16", "stirrups": "2x8 @ 90"}
        changes = {"concrete": {"strength": 28, "modulus": 31500}, "steel.yield_strength": 450}
        for index, side in enumerate(sides):
            bars = "3x20 / 2x20 / 3x20" if side > 400 else "3x18 / 2x18 / 3x18"
            column = {"depth": side, "width": side, "bars": bars, "stirrups": "3x8 @ 90"}
            changes[f"storeys[{index}].column"] = column
        for wall in ("T1", "T2", "T3"):
            yield (
                len(sides),
                wall,
                new([5000, 2000, 5000], [wall] * len(sides), 60, beam=beam).replace(changes),
            )


def against_hak():
    print(
        "The worst storey's drift: Hak's Eq. 16 (with our secant stiffness), over the mean of "
        "seven artificial records"
    )
    for count, wall, building in hak_frames():
        said, plan = [], loaded(building).model.plan
        secant = np.mean([it.cracked for row in (*plan.columns, *plan.beams) for it in row])
        softer = {"analysis.stiffness_factor": secant, "analysis.rigid_joints": True}
        for ground in (0.1, 0.175, 0.25, 0.35):
            site = {"seismic.ground_acceleration": ground}
            found = ik.shake(building.replace(site))
            soft = max(it.drift_uls for it in ik.assess(building.replace(site | softer)).storeys)
            ours = f"{max(found.mean_drifts):.2f}" if found.mean_drifts else "a collapse"
            said.append(f"{ground} g: {max(found.hak_drifts):.2f} ({soft:.2f}) / {ours}")
        print(f"{count} storeys, {wall}:", "; ".join(said), flush=True)


def main():
    against_hak()
    against_opensees()
