"""Links, and their pilots."""

from __future__ import annotations

import functools
import json
import os
from collections.abc import Mapping
from typing import Any, Union

import numpy as np
from numpy.typing import ArrayLike

from stcs import _jvm
from stcs._arrays import Complex, block_number, complex64, from_java, has_blocks, to_java

LinkLike = Union["Link", Mapping[str, Any], str, "os.PathLike[str]"]


class Link:
    """The antennas, subcarriers and pilots of one user's link, checked. It can be pickled.

    Wherever a Link is wanted, a dict of the link file's keys or the path of a link file will do. In a dict,
    ``pilot_matrix`` and ``calibration`` may be arrays, and lists may be arrays or ranges.

    Attributes:
        observation_shape: of one block's observations: (M, P) or (M, R, P).
        channel_shape: of one block's estimate: (P, N) or (R, P, N), where P counts the output subcarriers.
    """

    observation_shape: tuple[int, ...]
    channel_shape: tuple[int, ...]

    def __init__(self, link: LinkLike) -> None:
        with _jvm.calling:
            self._take(_parse(link))

    def _take(self, java: Any) -> None:
        self._java = java
        self._pilot_power = float(java.link().pilotPower())
        self.observation_shape = tuple(map(int, java.observationShape()))
        self.channel_shape = tuple(map(int, java.channelShape()))

    @classmethod
    def _of(cls, java: Any) -> Link:
        link = cls.__new__(cls)
        link._take(java)
        return link

    def to_dict(self) -> dict[str, Any]:
        """Return the link file's keys, to read or to change. An ``ofdm`` section is left out."""
        with _jvm.calling:
            keys: dict[str, Any] = json.loads(str(self._java.toJson()))
        if "pilot_matrix" in keys:
            shape = keys["pilot_matrix"]["shape"]
            with _jvm.calling:
                keys["pilot_matrix"] = from_java(self._java.pilotMatrix()).reshape(shape).copy()
        return keys

    def __getstate__(self) -> dict[str, Any]:
        state = {name: value for name, value in vars(self).items() if name != "_java"}
        return state if "_keys" in state else state | {"_keys": self.to_dict()}

    @functools.cached_property
    def _java(self) -> Any:
        """Only an unpickled link gets here. A process that merely collects results then needs no JVM, and can fork."""
        return _parse(vars(self)["_keys"])

    def __repr__(self) -> str:
        return f"<stcs.Link: observations {self.observation_shape}, channel {self.channel_shape}>"


def as_link(link: LinkLike) -> Link:
    return link if isinstance(link, Link) else Link(link)


def _parse(link: LinkLike) -> Any:
    if isinstance(link, Link):
        return link._java
    if isinstance(link, str | os.PathLike):
        return _jvm.bridge("LinkBridge").read(_jvm.absolute(link))
    if not isinstance(link, Mapping):
        raise ValueError(f"link must be a dict or the path of a link file, but is a {type(link).__name__}")
    keys = {str(key): _value(key, value) for key, value in link.items()}
    if not isinstance(keys.get("pilot_matrix"), np.ndarray):
        return _jvm.bridge("LinkBridge").parse(json.dumps(keys, default=_plain))
    matrix = keys.pop("pilot_matrix")
    return _jvm.bridge("LinkBridge").parse(json.dumps(keys, default=_plain), list(matrix.shape), to_java(matrix))


def _value(key: str, value: Any) -> Any:
    if key not in ("pilot_matrix", "calibration") or value is None or isinstance(value, Mapping):
        return value
    if isinstance(value, str | os.PathLike):
        return _jvm.absolute(value)
    array = complex64(f"link: {key}", value, may_be_real=True)
    if key == "pilot_matrix":
        return array
    is_pairs = not np.iscomplexobj(value) and array.shape[1:] == (2,)
    return value if is_pairs else array.reshape(-1).view(np.float32).reshape(-1, 2)


def _plain(value: object) -> object:
    """Convert a value that JSON has no type for. An unknown type becomes text, which the key's check then refuses."""
    if isinstance(value, np.ndarray | np.generic):
        plain = value.tolist()
        return str(plain) if isinstance(plain, np.generic) else plain
    return list(value) if isinstance(value, range) else str(value)


def pilots(link: LinkLike, block: int = 0) -> Complex:
    """Return the matrix X that a transmitter sends, so that ``y = X h`` with no conjugate.

    Its shape is (M, N), or (M, P, N) if the pilots differ by subcarrier. ``block`` matters if they hop.
    """
    checked = as_link(link)
    slots, antennas = checked.observation_shape[0], checked.channel_shape[-1]
    with _jvm.calling:
        matrix = from_java(checked._java.pilots(block_number(block)))
        by_subcarrier = checked._java.link().pilotsPerSubcarrier()
    return matrix.reshape((slots, -1, antennas) if by_subcarrier else (slots, antennas)).copy()


def observe(link: LinkLike, channel: ArrayLike, block: int = 0) -> Complex:
    """Return what is received of the link's pilots through your own frozen channel, before noise.

    The channel is ([blocks,] [R,] P, N) on the pilots' subcarriers, and the result ([blocks,] M, [R,] P).
    ``block`` is the number of the first block.
    """
    checked = as_link(link)
    shape = (*checked.observation_shape[1:], checked.channel_shape[-1])
    channels = complex64("channel", channel, may_be_real=True)
    several = has_blocks("channel", channels, shape, "R, P, N" if len(shape) == 3 else "P, N")
    blocks = channels if several else channels[np.newaxis]
    heard: Complex = np.empty((len(blocks), *checked.observation_shape), np.complex64)
    with _jvm.calling:
        for number, (one, row) in enumerate(zip(blocks, heard, strict=True), block_number(block)):
            row.reshape(-1)[:] = from_java(checked._java.observe(number, to_java(one)))
    return heard if several else heard.reshape(checked.observation_shape)
