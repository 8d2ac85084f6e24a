"""The angle-delay map of an estimate."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from stcs import _jvm
from stcs._arrays import Complex, complex64, to_java
from stcs._link import Link

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_RANGE_DB = 40


def draw(link: Link, channel: Complex, paths: NDArray[np.void], title: str, axes: Axes | None) -> Axes:
    try:
        from matplotlib import pyplot
    except ImportError as absent:
        raise ImportError("plot() needs Matplotlib; install it, as in: pip install matplotlib") from absent

    with _jvm.calling:
        java = link._java.angleDelayMap()
        power = np.array(java.overDelay(to_java(complex64("channel", channel))))
        step, span_seconds = int(java.delays.step), float(java.delays.spanSeconds)
    angles, taps = power.shape
    span, unit = (span_seconds * 1e6, "us") if np.isfinite(span_seconds) else (taps, "taps")
    with np.errstate(divide="ignore"):
        level = np.maximum(10 * np.log10(power / (power.max() or 1)), -_RANGE_DB)

    # A path at delay 0 leaks to both sides, so the last taps are shown before the first.
    early = taps // 8
    level = np.roll(level, early, axis=1)
    axes = axes or pyplot.subplots(layout="constrained")[1]
    lowest_step = (-(angles // 2) - 0.5) / angles
    extent = (lowest_step, lowest_step + 1, (-early - 0.5) * span / taps, (taps - early - 0.5) * span / taps)
    image = axes.imshow(level.T, origin="lower", extent=extent, aspect="auto", vmin=-_RANGE_DB, vmax=0)
    axes.figure.colorbar(image, ax=axes, label="Power against the peak (dB)")
    if len(paths):
        # Both axes are periodic, so a path is wrapped into the part that is shown.
        across = (paths["column_step"] - lowest_step) % 1 + lowest_step
        up = (paths["delay"] * step * span - extent[2]) % span + extent[2]
        sizes = 8 + 200 * np.sqrt(paths["power"])
        axes.scatter(across, up, sizes, facecolors="none", edgecolors="red", linewidths=0.7, label="Paths")
        axes.legend(loc="upper right")
    axes.set(title=title, xlabel="Direction (cycles per antenna along a row)", ylabel=f"Delay ({unit})")
    return axes
