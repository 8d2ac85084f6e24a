"""Traces: simulated ones, and captures read from files."""

import os
import warnings
from dataclasses import dataclass, field

import numpy as np

from stcs import _jvm
from stcs._arrays import Complex, from_java
from stcs._link import Link, LinkLike, as_link


@dataclass(eq=False)
class Trace:
    """Whole blocks of observations, ([users,] blocks, M, [R,] P), and the link to estimate them with."""

    observations: Complex = field(repr=False)
    link: Link


@dataclass(eq=False)
class SimulatedTrace(Trace):
    """A trace with its true channel, ([users,] blocks, [R,] P, N), at each block's last slot."""

    truth: Complex = field(repr=False)


class _Blocks:
    """Collects the blocks that Java hands over, without holding them twice."""

    def __init__(self) -> None:
        self._bytes = bytearray()

    def add(self, floats: object) -> None:
        self._bytes += from_java(floats).tobytes()

    def shaped(self, *shape: int) -> Complex:
        return np.frombuffer(self._bytes, np.complex64).reshape(shape)


def simulate(
    link: LinkLike,
    channel: str = "multipath",
    *,
    blocks: int = 20,
    snr: float = 10,
    speed_kmh: float = 3,
    seed: int = 1,
    users: int | None = None,
    frozen: bool = False,
    drops: bool = False,
    drift: bool = False,
) -> SimulatedTrace:
    """Send the link's pilots through a simulated channel and add noise, with the same bits as ``stcs simulate``.

    Args:
        link: the trace's own link adds the block period and the units that a moving channel was simulated with.
        channel: ``multipath``, ``markov``, ``scm-urban-macro``, ``scm-suburban-macro``, ``scm-urban-micro``, or
            ``cdl-a`` to ``cdl-e``. ``cdl-c:100`` sets the delay spread in ns.
        blocks: of each user.
        snr: in dB, against the mean power of the whole trace.
        speed_kmh: of the user, at a carrier of 2 GHz.
        seed: of the channel and the noise.
        users: if given, the arrays have a first axis of that many users.
        frozen: hold the channel still during each block. Otherwise it moves in every slot.
        drops: a new user in a new place for each block, which is frozen.
        drift: let the paths change direction and delay, and fade, as the user travels.
    """
    given = as_link(link)
    keywords = {"channel": channel, "blocks": blocks, "snr": snr, "speed_kmh": speed_kmh, "seed": seed, "users": users}
    flags = {"frozen": bool(frozen), "drops": bool(drops), "drift": bool(drift)}
    with _jvm.calling:
        simulation = _jvm.bridge("SimulationBridge")(given._java, _jvm.options(keywords | flags))
        leading = (int(blocks),) if users is None else (int(users), int(blocks))
        # The arrays are allocated first, so that a trace which is too large is refused at once.
        observations: Complex = np.empty(leading + given.observation_shape, np.complex64)
        truth: Complex = np.empty(leading + given.channel_shape, np.complex64)
        heard, true = (iter(array.reshape(np.prod(leading), -1)) for array in (observations, truth))
        simulation.run(
            lambda block: np.copyto(next(heard), from_java(block)),
            lambda block: np.copyto(next(true), from_java(block)),
        )
        return SimulatedTrace(observations, Link._of(simulation.link()), truth)


def read(capture: str | os.PathLike[str], link: LinkLike | None = None, **options: object) -> Trace:
    """Read any capture that ``stcs replay`` reads, whole, into memory.

    A slot that is missing holds NaN, and an estimator leaves it out. What was lost or noticed is a warning.

    Args:
        capture: npy, npz, MAT, HDF5, SigMF, raw samples, time-domain IQ, pcap, pcapng, or a journal's directory.
        link: needed unless the capture carries one. Its ``slot_offset`` is applied, so the trace's link lacks that key.
        options: those of ``stcs convert``, such as ``variable="Y"``, ``stream=2`` or ``sample_type="int16"``.
    """
    given = None if link is None else as_link(link)._java
    blocks = _Blocks()
    with _jvm.calling:
        found = _jvm.bridge("CaptureBridge").read(_jvm.absolute(capture), given, _jvm.options(options), blocks.add)
        own, users, lines = Link._of(found.link), int(found.users), [str(line) for line in found.warnings]
    for line in lines:
        warnings.warn(line, stacklevel=2)
    by_user = blocks.shaped(-1, users, *own.observation_shape).swapaxes(0, 1)
    return Trace(by_user if users > 1 else by_user[0], own)
