"""Ground motions: their spectra, and artificial ones that match a site's."""

from dataclasses import dataclass
from functools import lru_cache, partial

import numpy as np
from numpy.typing import ArrayLike

from infillkit.core.equation import Sheet
from infillkit.core.types import Array
from infillkit.inputs.site import Site
from infillkit.methods.seismic import spectral_acceleration

ARTIFICIAL_COUNT = 7  # from which EN 1998-1 lets the mean be used
# In seconds. EN 1998-1 asks for 10 s of strong shaking.
_STEP, _RISE, _STRONG, _LENGTH = 0.01, 2.0, 10.0, 20.0
_MATCHED = np.geomspace(0.04, 5, 70)  # periods, in s
_ROUNDS = 25


@dataclass(frozen=True, eq=False, repr=False)
class Motion:
    """A ground motion: accelerations in g, at even steps of `step` seconds from time 0."""

    name: str
    step: float
    accelerations: Array
    artificial: bool = False

    @property
    def pga(self) -> float:
        """The peak ground acceleration, in g."""
        return float(np.abs(self.accelerations).max())

    def spectrum(self, periods: ArrayLike, damping: float = 5.0) -> Array:
        """Its pseudo-accelerations in g, at periods in s and for a damping in percent."""
        peak = partial(peak_response, self.accelerations, self.step, damping=damping)
        return np.array([peak(period) for period in np.atleast_1d(periods)])

    def __repr__(self) -> str:
        count = len(self.accelerations)
        return f"<record {self.name}: {count} points at {self.step:g} s, {self.pga:.3g} g>"


@lru_cache(maxsize=256)
def _oscillator(step: float, period: float, damping: float) -> tuple[Array, Array]:
    """A filter that is exact for an acceleration that is straight between its points."""
    from scipy.signal import cont2discrete

    omega = 2 * np.pi * step / period  # with the step as the unit of time
    system = [omega**2], [1, damping / 50 * omega, omega**2]
    numerator, denominator, _ = cont2discrete(system, 1, "foh")
    return numerator[0], denominator


def peak_response(accelerations: Array, step: float, period: float, damping: float = 5.0) -> float:
    """An oscillator's largest pseudo-acceleration, in the unit of `accelerations`."""
    from scipy.signal import lfilter

    parts = int(min(np.ceil(10 * step / period), 10))  # or its peaks would fall between the points
    if parts > 1:
        count = len(accelerations)
        accelerations = np.interp(np.arange(parts * count) / parts, np.arange(count), accelerations)
    response = lfilter(*_oscillator(step / parts, float(period), damping), accelerations)
    return float(np.abs(response).max())


@lru_cache(maxsize=64)
def _matched(target: tuple[float, ...], seed: int, number: int) -> Array:
    """Noise under an envelope, whose frequencies are scaled again and again towards the target.

    The target is over its own value at period 0, and so the peak is held to 1.
    """
    times = np.arange(0, _LENGTH + _STEP / 2, _STEP)
    fall = np.clip((_LENGTH - times) / (_LENGTH - _RISE - _STRONG), 0, 1)
    envelope = np.minimum(times / _RISE, 1) ** 2 * fall**2
    size = 8192  # of the transform
    frequencies = np.fft.rfftfreq(size, _STEP)
    wave = np.random.default_rng([seed, number]).standard_normal(len(times)) * envelope
    best, least = wave, np.inf
    for _ in range(_ROUNDS):
        ratios = np.array(target) / Motion("", _STEP, wave).spectrum(_MATCHED)
        error = np.log(ratios).std() + abs(np.log(ratios).mean())
        if error < least and np.abs(wave).max() <= 1:
            best, least = wave, error
        gains = np.interp(frequencies, 1 / _MATCHED[::-1], ratios[::-1], left=0.5)
        wave = np.fft.irfft(np.fft.rfft(wave, size) * gains)[: len(times)]
        wave = np.clip(wave, -1.5 * envelope, 1.5 * envelope).clip(-1, 1)
    return best / np.abs(best).max()


def artificial_motions(site: Site, seed: int = 0, count: int = ARTIFICIAL_COUNT) -> list[Motion]:
    """Each has the site's peak acceleration, and its 5% spectrum. A seed gives the same ones."""
    unit = site.model_copy(update={"ground_acceleration": 1 / site.soil_factor})
    target = tuple(np.round(spectral_acceleration(Sheet(), unit, _MATCHED, 5.0), 9))
    peak = site.ground_acceleration * site.soil_factor
    waves = {number: peak * _matched(target, seed, number) for number in range(1, count + 1)}
    return [
        Motion(f"artificial {n} (seed {seed})", _STEP, it, artificial=True)
        for n, it in waves.items()
    ]
