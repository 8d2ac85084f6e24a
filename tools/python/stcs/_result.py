"""What an estimator returns, and how to score it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from stcs import _plot
from stcs._arrays import Complex
from stcs._link import Link

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_PATH_FIELDS = "power", "row_step", "column_step", "polarisation", "delay", "doppler", "delay_s", "doppler_hz"
PATH = np.dtype([(name, np.float64) for name in _PATH_FIELDS])


@dataclass(eq=False)
class Result:
    """The estimate of one block or of several. With several, each attribute but ``link`` has a first axis of blocks,
    and ``result[b]`` is the result for one.

    Attributes:
        channel: ([R,] P, N) at the block's last slot, on the output subcarriers.
        predicted_nmse_db: the estimator's own figure for its aligned NMSE, made without the truth.
        reliable: whether that is low enough to precode with.
        noise_variance: of one complex sample, in the units of the observations.
        carrier_offset: the one that was removed, in cycles per slot.
        iterations: 0 if the block held no signal, in which case the channel is zero.
        rows_used: how many of the M slots were used. One that holds NaN is left out.
        warm_started: whether the state of the block before was used.
        block: the block's number.
        subcarrier_nmse_db: the predicted NMSE of each output subcarrier. Only stcs-plus tells them apart.
        paths: those that stcs-plus found, strongest first, as a structured array; for several blocks, a list of them.
            ``power`` is a share of the total. ``row_step`` and ``column_step`` are in cycles per antenna, ``delay`` in
            cycles per unit of subcarrier position, and ``doppler`` in cycles per slot. ``delay_s`` and ``doppler_hz``
            are NaN unless the link gives its units. ``polarisation`` is 0 or 1.
        link: the estimator's link.
    """

    channel: Complex = field(repr=False)
    predicted_nmse_db: float | NDArray[np.float64]
    reliable: bool | NDArray[np.bool_]
    noise_variance: float | NDArray[np.float64]
    carrier_offset: float | NDArray[np.float64]
    iterations: int | NDArray[np.int64]
    rows_used: int | NDArray[np.int64]
    warm_started: bool | NDArray[np.bool_]
    block: int | NDArray[np.int64]
    subcarrier_nmse_db: NDArray[np.float64] = field(repr=False)
    paths: NDArray[np.void] | list[NDArray[np.void]] = field(repr=False)
    link: Link

    @property
    def _has_blocks(self) -> bool:
        return isinstance(self.paths, list)

    def __getitem__(self, blocks: int | slice) -> Result:
        if not self._has_blocks:
            raise TypeError("this is the result of one block, and has no axis of blocks")
        parts = (getattr(self, each.name)[blocks] for each in fields(self)[:-1])
        values: list[Any] = [part.item() if isinstance(part, np.generic) else part for part in parts]
        return Result(*[*values, self.link])

    def plot(self, axes: Axes | None = None) -> Axes:
        """Draw the angle-delay map with the paths, for the last block. It needs Matplotlib."""
        last = self[-1] if self._has_blocks else self
        verdict = "" if last.reliable else ", unreliable"
        title = f"Block {last.block}: predicted NMSE {last.predicted_nmse_db:.1f} dB{verdict}"
        return _plot.draw(self.link, last.channel, np.asarray(last.paths), title, axes)


def stack(link: Link, channels: Complex, results: Sequence[Result]) -> Result:
    """Join the results of single blocks, whose channels already lie in ``channels``."""

    def column(name: str, kind: type) -> Any:
        return np.array([getattr(result, name) for result in results], kind)

    return Result(
        channels,
        column("predicted_nmse_db", float),
        column("reliable", bool),
        column("noise_variance", float),
        column("carrier_offset", float),
        column("iterations", int),
        column("rows_used", int),
        column("warm_started", bool),
        column("block", int),
        column("subcarrier_nmse_db", float).reshape(len(results), link.channel_shape[-2]),
        [np.asarray(result.paths) for result in results],
        link,
    )


def nmse_db(result: Result, truth: ArrayLike, *, aligned: bool = False) -> float:
    """Return the mean over blocks of ``sum |estimate - truth|^2 / sum |truth|^2``, in dB.

    ``aligned`` first turns each block's estimate by the one phase that fits best. Use it if the channel moves, or if
    there is a carrier offset. Blocks whose truth is zero are not scored.
    """
    true = np.asarray(truth, np.complex128)
    if true.shape != result.channel.shape:
        raise ValueError(f"truth has shape {true.shape}, but the estimate has {result.channel.shape}")
    size = int(np.prod(result.link.channel_shape))
    true, estimate = true.reshape(-1, size), result.channel.reshape(-1, size).astype(np.complex128)
    energy = np.sum(np.abs(true) ** 2, axis=1)
    if not np.isfinite(energy).all() or not energy.any():
        raise ValueError("truth must be finite, and not zero throughout")
    if aligned:
        estimate *= np.exp(1j * np.angle(np.sum(true * estimate.conj(), axis=1, keepdims=True)))
    error = np.sum(np.abs(estimate - true) ** 2, axis=1)
    with np.errstate(divide="ignore"):
        return float(10 * np.log10(np.mean(error[energy > 0] / energy[energy > 0])))
