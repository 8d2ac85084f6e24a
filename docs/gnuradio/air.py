"""Simulates what a user's antenna hears when the array plays its waveform, one frame for each channel.

    air.py WAVEFORM.npy CHANNELS.npy OUT.cf32

The channels, of shape (blocks, P, N), are taken to lie on the pilots of link.yaml beside this file.
"""
import sys

import numpy as np

FFT_SIZE, SPACING, PRECURSORS = 512, 16, 6

waveform, channels = np.load(sys.argv[1]), np.load(sys.argv[2])
blocks, pilots, _ = channels.shape
subcarriers = SPACING * (np.arange(pilots) - pilots // 2) + SPACING // 2

# The filter of P taps that has the channel's response on the pilots. Its last taps are paths that come early.
delays = np.arange(pilots) - PRECURSORS
taps = np.exp(2j * np.pi * np.outer(delays, subcarriers) / FFT_SIZE) @ channels / pilots

frame = len(waveform)
heard = np.zeros(blocks * frame + pilots, np.complex64)
for block in range(blocks):
    for tap, path in enumerate(taps[block].astype(np.complex64) @ waveform.T):
        heard[block * frame + tap :][:frame] += path
heard[PRECURSORS:].tofile(sys.argv[3])
