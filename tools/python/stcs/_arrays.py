"""Checks the caller's arrays, and copies them to and from Java's interleaved floats."""

from typing import Any

import jpype
import jpype.nio
import numpy as np
from numpy.typing import ArrayLike, NDArray

Complex = NDArray[np.complex64]


def complex64(name: str, values: ArrayLike, *, may_be_real: bool = False) -> Complex:
    """Return the values in row-major order. Masked ones become NaN."""
    try:
        array = np.asarray(values)
    except ValueError:
        raise ValueError(f"{name} must be an array of complex numbers, but its rows differ in length") from None
    if array.dtype.kind not in ("cfiub" if may_be_real else "c"):
        raise ValueError(f"{name} must be an array of complex numbers, but its type is {array.dtype}")
    if isinstance(values, np.ma.MaskedArray):
        array = np.where(values.mask, np.nan, array)
    return np.asarray(array, np.complex64, order="C")


def has_blocks(name: str, array: Complex, shape: tuple[int, ...], axes: str) -> bool:
    """Return whether the array holds several blocks of that shape, and not just one."""
    if array.shape == shape:
        return False
    if array.shape[1:] == shape:
        return True
    reordered = sorted(shape) in (sorted(array.shape), sorted(array.shape[1:]), sorted(array.shape[:-1]))
    raise ValueError(
        f"{name} has shape {array.shape}, but the link needs ({axes}) = {shape}, with or without a first axis of blocks"
        + ("; it looks transposed" if reordered else "")
    )


def block_number(block: object) -> int:
    if not isinstance(block, int | np.integer) or not 0 <= block < 2**62:
        raise ValueError(f"block must be a whole number from 0 on, but is {block!r}")
    return int(block)


def to_java(array: Complex) -> Any:
    return jpype.JArray(jpype.JFloat)(array.reshape(-1).view(np.float32))


def shared_with_java(array: Complex) -> Any:
    """A ByteBuffer on the array's own memory, which then lives until Java's next collection."""
    return jpype.nio.convertToDirectBuffer(array.reshape(-1).view(np.uint8))


def from_java(floats: Any) -> Complex:
    """A flat, read-only view of a copy that belongs to JPype."""
    return np.frombuffer(floats, np.complex64)
