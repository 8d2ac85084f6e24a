"""The estimator."""

import threading
import warnings
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from stcs import _jvm
from stcs._arrays import Complex, block_number, complex64, has_blocks, shared_with_java
from stcs._link import Link, LinkLike, as_link
from stcs._result import PATH, Result, stack

# Java's array of figures starts with these, in the order of Figures.java. Those of the subcarriers follow.
FIGURES = 7


@dataclass(frozen=True)
class Finding:
    """Something that was noticed about the observations.

    Attributes:
        kind: such as ``conjugated``, ``bad_subcarrier`` or ``motion``.
        evidence: what was seen, and what was done about it.
        cure: the link keys or options that mend it; empty if there are none.
    """

    kind: str
    evidence: str
    cure: str


class Estimator:
    """Estimates one user's channel, block after block, with the same bits as ``stcs replay``.

    The keywords are that command's options, and None leaves their defaults. Estimators on different threads run in
    parallel.

    Args:
        link: a dict of the link file's keys, the path of a link file, or a Link.
        algorithm: ``stcs-ds``, ``stcs-plus`` for a channel that moves, or any other name that ``--algorithm`` takes.
        start: ``cold`` starts each block afresh, as independent trials need.
        iterations: the most for one block.
        tolerance: stop once an iteration moves the estimate by less than this share of its error.
        kernel: ``scalar`` does without the vector kernels.
        offset_correction: whether to remove a carrier offset, and follow jumps in timing. The default is True.
        horizon: give the channel as it is expected this many blocks later.
        form: ``printed`` runs the turbo algorithms as the paper prints them.
        noise: ``known`` takes the link's ``noise_variance`` as exact.
        unreliable_above: flag a block whose predicted NMSE is above this, in dB. The default is -5.

    Attributes:
        link: the link, checked.
        kernel: ``scalar``, or ``simd`` followed by the vector width in bits.
    """

    link: Link
    kernel: str

    def __init__(
        self,
        link: LinkLike,
        algorithm: str = "stcs-ds",
        *,
        start: Literal["warm", "cold"] | None = None,
        iterations: int | None = None,
        tolerance: float | None = None,
        kernel: Literal["auto", "scalar"] | None = None,
        offset_correction: bool | None = None,
        horizon: int | None = None,
        form: Literal["stable", "printed"] | None = None,
        noise: Literal["learned", "known"] | None = None,
        unreliable_above: float | None = None,
    ) -> None:
        self.link = as_link(link)
        switch = {True: "on", False: "off", None: None}
        keywords = {
            "start": start,
            "iterations": iterations,
            "tolerance": tolerance,
            "kernel": kernel,
            "offset_correction": switch.get(offset_correction, offset_correction),
            "horizon": horizon,
            "form": form,
            "noise": noise,
            "unreliable_above": unreliable_above,
        }
        with _jvm.calling:
            self._java = _jvm.bridge("EstimatorBridge")(self.link._java, str(algorithm), _jvm.options(keywords))
            self._observations: Complex = np.empty(self.link.observation_shape, np.complex64)
            self._channel: Complex = np.empty(self.link.channel_shape, np.complex64)
            self._buffers = shared_with_java(self._observations), shared_with_java(self._channel)
            self.kernel = str(self._java.kernel())
            if self._java.lacksVectors():
                warnings.warn(
                    "the slower scalar kernels will run: the vector ones need a CPU with fused multiply-add,"
                    " and a JVM that stcs has started or that has --add-modules=jdk.incubator.vector",
                    stacklevel=2,
                )
        self._axes = "M, R, P" if len(self.link.observation_shape) == 3 else "M, P"
        self._next_block = 0
        self._lock = threading.Lock()

    def estimate(self, y: ArrayLike, block: int | None = None) -> Result:
        """Estimate one block or several. What was learned is kept for the next call.

        Args:
            y: the observations, ([blocks,] M, [R,] P), of any complex type. Set a slot that was lost to NaN.
            block: the number of the first block, which matters if the pilots hop. By default blocks count on from the
                last call, and from 0 at first.

        Returns:
            Fresh arrays, with an axis of blocks only if ``y`` has one.
        """
        observations = complex64("y", y)
        several = has_blocks("y", observations, self.link.observation_shape, self._axes)
        shape = self.link.channel_shape
        channel: Complex = np.empty((len(observations), *shape) if several else shape, np.complex64)
        with _jvm.calling, self._lock:
            if block is not None:
                self._next_block = block_number(block)
            if several:
                return stack(self.link, channel, list(map(self._estimate_into, observations, channel)))
            return self._estimate_into(observations, channel)

    def _estimate_into(self, observations: Complex, channel: Complex) -> Result:
        block = self._next_block
        self._observations[...] = observations
        self._java.estimateShared(block, *self._buffers)
        channel[...] = self._channel
        self._next_block += 1
        figures = np.frombuffer(self._java.figures(), np.float64).copy()
        nmse, reliable, noise, offset, iterations, rows, warm = figures[:FIGURES].tolist()
        paths_at = FIGURES + channel.shape[-2]
        return Result(
            channel,
            nmse,
            bool(reliable),
            noise,
            offset,
            int(iterations),
            int(rows),
            bool(warm),
            block,
            figures[FIGURES:paths_at],
            figures[paths_at:].view(PATH),
            self.link,
        )

    def reset(self) -> None:
        """Forget all that was learned, for a new user. Blocks count from 0 again."""
        with _jvm.calling, self._lock:
            self._java.reset()
            self._next_block = 0

    def findings(self) -> list[Finding]:
        """Return what was noticed about the blocks since the last reset. After unreliable ones it may take a second."""
        with _jvm.calling, self._lock:
            words = [str(word) for word in self._java.findings()]
        return [Finding(*words[at : at + 3]) for at in range(0, len(words), 3)]

    def likely_cause(self) -> str | None:
        """Return why blocks were unreliable and what to try, or None if none were."""
        with _jvm.calling, self._lock:
            return str(self._java.likelyCause()) or None
