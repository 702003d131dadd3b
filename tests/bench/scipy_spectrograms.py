"""Prints the best milliseconds for SciPy's plain spectrograms of a minute under four windows."""

import timeit

import numpy as np
from scipy import signal

RATE_HZ = 48000
SOUND = np.random.default_rng(1).standard_normal(60 * RATE_HZ, dtype=np.float32)


def four_spectrograms() -> None:
    for length in (512, 1024, 2048, 4096):
        signal.spectrogram(SOUND, RATE_HZ, "hann", length, 3 * length // 4, detrend=False)


print(1000 * min(timeit.repeat(four_spectrograms, number=1, repeat=5)))
