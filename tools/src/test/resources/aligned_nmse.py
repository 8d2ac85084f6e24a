"""Prints the NMSE of estimates in dB, given each block's best phase, and one delay for the whole run.

    aligned_nmse.py ESTIMATES.npy CHANNELS.npy FIRST_BLOCK
"""
import sys

import numpy as np

estimates = np.load(sys.argv[1])
channels = np.load(sys.argv[2])[int(sys.argv[3]) :][: len(estimates)]
pilots = channels.shape[1]
overlap = abs(np.fft.fft((estimates * channels.conj()).sum(2), 16 * pilots))
energy = (abs(channels) ** 2).sum((1, 2))[:, None]
errors = (energy + (abs(estimates) ** 2).sum((1, 2))[:, None] - 2 * overlap) / energy
print(10 * np.log10(errors.mean(0).min()))
