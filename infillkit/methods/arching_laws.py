"""Out-of-plane formulas, second-hand from Anić (2022), section 2.8, in their recovered forms.

t, h and l are the clear panel's, s is h/t, and w is a uniform pressure.
"""

import numpy as np

from infillkit.methods.equation import KILO, equation
from infillkit.methods.standing import DOUBTFUL, PRINTED, UNCHECKED
from infillkit.model.section import Real

_CHECKED = f"Anić (2022), Table 2.15; {PRINTED}"
_DOUBTFUL = f"Anić (2022), Table 2.15; {DOUBTFUL}"
ANGEL_LAMBDA = {5: 0.129, 10: 0.060, 15: 0.034, 20: 0.021, 25: 0.013, 30: 0.008, 35: 0.005}
FEMA_LAMBDA = {s: ANGEL_LAMBDA[s] for s in (5, 10, 15, 25)}
# Table 2.18: the drifts d_m and d_u in percent, and the share r_a that is left between them.
MORANDI = {"none": (0.30, 1.0, 0.2), "bed_joint": (0.35, 1.0, 0.3), "mesh": (0.50, 2.2, 0.4)}
MAYS = {"window": -1.0, "central door": 1.36, "offset door": -0.13}  # Table 2.19


@equation("Slenderness", "s", "", "Geometry")
def slenderness(h: Real, t: Real) -> Real:
    return h / t


@equation("Ricci", "w", "kPa", _CHECKED)
def ricci(f_m: Real, t: Real, h: Real) -> Real:
    return 1.95 * f_m**0.35 * (t / KILO) ** 1.59 / (h / KILO) ** 2.96 * KILO


@equation("Frame's restraint", "A", "", _CHECKED)
def restraint(E: Real, I: Real, J: Real, t: Real, a: Real, A_max: Real) -> Real:
    return np.minimum((E * I * a**2 + E / 2.6 * J * t * a) ** (1 / 4) / a, A_max)


@equation("Two-way arch", "w", "kPa", _CHECKED)
def two_way(c: Real, f_m: Real, t: Real, A: Real, B: Real, l: Real, h: Real) -> Real:
    return c * f_m**0.75 * t**2 * (A / l**2.5 + B / h**2.5) * KILO


@equation("Angel's factor for the frame", "R_2", "", f"Anić (2022), Table 2.15; {UNCHECKED}")
def frame_factor(E: Real, I: Real) -> Real:
    return np.minimum(0.357 + 2.488e-5 * E * I / KILO**3, 1)


@equation("Angel", "w", "kPa", _CHECKED)
def angel(f_m: Real, lam: Real, R_2: Real, s: Real) -> Real:
    return 2 * f_m * lam * R_2 / s * KILO


@equation("FEMA 356", "w", "kPa", _CHECKED)
def fema_356(f_m: Real, lam: Real, s: Real) -> Real:
    return 0.7 * f_m * lam / s * KILO


@equation("EN 1996-1-1", "w", "kPa", _CHECKED)
def en_1996(f_m: Real, t: Real, a: Real) -> Real:
    return f_m * (t / a) ** 2 * KILO


@equation("Drysdale and Hamid", "w", "kPa", _CHECKED)
def drysdale_hamid(f_m: Real, t: Real, h: Real, l: Real) -> Real:
    return 0.61 * f_m * (t / np.maximum(h, l)) ** 2 * KILO


@equation("Vertical reinforcement", "w_s", "kPa", "Morandi; Anić (2022), Table 2.15")
def reinforcement(t: Real, A_s: Real, f_y: Real, l: Real, h: Real) -> Real:
    return 7.2 * t * A_s * f_y / (l * h**2) * KILO


@equation("Morandi", "w", "kPa", _CHECKED)
def morandi(f_m: Real, s: Real, w_s: Real) -> Real:
    return 0.72 * f_m / s**2 * KILO + w_s


@equation("Flexibility of the arch's supports", "k", "", _DOUBTFUL)
def support_flexibility(E_m: Real, t: Real, l: Real, E: Real, I_b: Real, h: Real) -> Real:
    return 0.12 + 0.045 * E_m * t * l**4 / (384 * E * I_b * h)


@equation("Moghaddam and Goudarzi, crushing", "w", "kPa", _DOUBTFUL)
def arch_crushing(f_m: Real, s: Real, k: Real, E_m: Real) -> Real:
    return (0.85 * f_m / s**2 - k * f_m**2 / E_m) * KILO


@equation("Moghaddam and Goudarzi, snap-through", "w", "kPa", _DOUBTFUL)
def arch_instability(E_m: Real, k: Real, s: Real) -> Real:
    return 0.18 * E_m / (k * s**4) * KILO


@equation("Klingner's displacement at crushing", "x", "mm", _DOUBTFUL)
def crushing_displacement(t: Real, f_m: Real, E_m: Real, a: Real) -> Real:
    return t * f_m / (E_m * (1 - a / (2 * np.sqrt(a**2 / 4 + t**2))))


@equation("Moment of a strip", "M", "Nmm/mm", _DOUBTFUL)
def strip_moment(f_m: Real, t: Real, x: Real) -> Real:
    return 0.85 * f_m * np.maximum(t - x, 0) ** 2 / 4


@equation("Klingner", "w", "kPa", _DOUBTFUL)
def klingner(M_v: Real, M_h: Real, x_v: Real, x_h: Real, h: Real, l: Real) -> Real:
    return (
        8
        / (h**2 * l)
        * (M_v * (l - h + h * np.log(2)) + M_h * x_v / x_h * l * np.log(l / (l - h / 2)))
        * KILO
    )


@equation("Displacement at the peak", "d", "mm", f"Anić (2022), Table 2.17; {PRINTED}")
def peak_displacement(h: Real, s: Real, c: Real) -> Real:
    return 0.002 * h * s / (1 + np.sqrt(1 - c * s**2))


# What is left after an in-plane drift of delta percent.
@equation("Damage factor, Angel", "R_1", "", f"Anić (2022), Eq. 2.17, corrected; {PRINTED}")
def angel_damage(s: Real, delta: Real, delta_cr: Real) -> Real:
    return (1.08 - 0.015 * s - 0.00049 * s**2 + 0.000013 * s**3) ** (delta / (2 * delta_cr))


@equation("Damage factor, Morandi", "R", "", f"Anić (2022), Table 2.18; its slope {UNCHECKED}")
def morandi_damage(delta: Real, delta_m: Real, r_a: Real) -> Real:
    return np.maximum(1 - (1 - r_a) * delta / delta_m, r_a)


@equation("Damage factor, Ricci", "R", "", UNCHECKED)
def ricci_damage(s: Real, delta: Real) -> Real:
    return np.minimum((1.21 - 0.05 * np.minimum(s, 20.4)) * delta**-0.89, 1)


@equation("Damage factor, Di Domenico", "R", "", UNCHECKED)
def di_domenico_damage(l: Real, h: Real, s: Real, delta: Real) -> Real:
    return np.minimum((1.51 - 0.19 * l / h - 0.05 * np.minimum(s, 20.4)) * delta**-0.73, 1)


@equation("Opening factor, Mays; for comparison", "R_o", "", "Anić (2022), Eq. 2.20")
def mays(F_r: Real, beta: Real) -> Real:
    return 1 + F_r * beta


@equation("Opening factor", "R_o", "", "Mays for a window (n = 1); ours for a door (n = 3)")
def opening_factor(beta: Real, n: Real) -> Real:
    return (1 - beta) ** n


@equation("Gap factor", "R_g", "", "Ours: Dawe and Seah's value with the gap, over that without")
def gap_factor(w_gap: Real, w_full: Real) -> Real:
    return np.minimum(w_gap / w_full, 1)


@equation("Recommended capacity", "w_R", "kPa", "Ricci, with the factors above")
def recommended(w: Real, w_s: Real, R_g: Real, R_o: Real, R: Real) -> Real:
    return (w * R_g + w_s) * R_o * R
