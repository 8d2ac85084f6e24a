"""The estimates that a live run publishes."""

from __future__ import annotations

import atexit
import math
import os
import warnings
import weakref
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from stcs import _jvm
from stcs._arrays import Complex, from_java

# Python notices Ctrl-C only between calls to Java.
_WAIT_MILLIS = 100


@dataclass(eq=False)
class Published:
    """One published estimate. The attributes are those of a Result, with these differences.

    Attributes:
        stream: whose channel it is.
        horizon: how many blocks after ``block`` the channel is predicted for.
        noise_variance: divided by the power of the pilots.
    """

    stream: int
    block: int
    horizon: int
    channel: Complex = field(repr=False)
    predicted_nmse_db: float
    reliable: bool
    noise_variance: float
    carrier_offset: float
    iterations: int
    rows_used: int
    warm_started: bool


class Subscription:
    """An iterator over published estimates, which ``subscribe`` makes. A ``with`` block closes it.

    Attributes:
        missed: once it is closed, how many estimates were published while it listened but never came.
    """

    missed: int

    def __init__(self, java: Any) -> None:
        self._java = java
        self.missed = 0
        self._close = weakref.finalize(self, _close_in, os.getpid(), java)
        # Exit handlers run last to first, so this one comes before JPype's, which stops the JVM.
        atexit.register(self._close)

    def __iter__(self) -> Subscription:
        return self

    def __next__(self) -> Published:
        with _jvm.calling:
            while self._close.alive and not self._java.hasEnded():
                item = self._java.next(_WAIT_MILLIS)
                self._warn()
                if item is not None:
                    return _published(item)
        self.close()
        raise StopIteration

    def close(self) -> None:
        """Stop listening. Estimates that were missed are a warning."""
        with _jvm.calling:
            if self._close.alive:
                self.missed = int(self._close() or 0)
                self._warn()

    def _warn(self) -> None:
        for line in self._java.takeWarnings():
            warnings.warn(str(line), stacklevel=3)

    def __enter__(self) -> Subscription:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()


def _close_in(owner: int, java: Any) -> int:
    """A forked child must leave its parent's subscription alone."""
    return int(java.close()) if os.getpid() == owner else 0


def _published(item: Any) -> Published:
    nmse, reliable, noise, offset, iterations, rows, warm = np.frombuffer(item.figures, np.float64).tolist()
    channel = from_java(item.channel).reshape(tuple(item.shape)).copy()
    origin = int(item.stream), int(item.block), int(item.horizon)
    return Published(*origin, channel, nmse, bool(reliable), noise, offset, int(iterations), int(rows), bool(warm))


def subscribe(
    channel: str = "aeron:ipc",
    *more: str,
    idle_timeout: float | None = None,
    aeron_dir: str | os.PathLike[str] | None = None,
) -> Subscription:
    """Listen to the estimates that runs with ``--publish`` send, whether they start before or after.

    A live run never waits for a subscriber, so a slow loop misses estimates. Published weights are skipped.

    Args:
        channel: as in ``aeron:ipc`` or ``aeron:udp?endpoint=HOST:PORT``. More may follow.
        idle_timeout: end after this many seconds in which nothing is published, counted from the first estimate.
        aeron_dir: that of a running media driver, if one is to be used.
    """
    if idle_timeout is not None and not idle_timeout > 0:
        raise ValueError(f"idle_timeout must be above 0, but is {idle_timeout}")
    driver = None if aeron_dir is None else _jvm.absolute(aeron_dir)
    with _jvm.calling:
        names = [str(name) for name in (channel, *more)]
        return Subscription(_jvm.bridge("SubscriberBridge")(names, driver, float(idle_timeout or math.inf)))
