"""Transmit weights from channels."""

import math
import warnings
from collections.abc import Iterable
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from stcs import _jvm
from stcs._arrays import Complex, complex64, from_java, to_java
from stcs._result import Result
from stcs._subscription import Published


class _User(NamedTuple):
    channel: Complex
    noise_variance: float
    nmse_db: float
    reliable: bool


def precode(
    users: Iterable[Result | Published | ArrayLike],
    precoder: Literal["mrt", "rzf"] = "rzf",
    *,
    noise_variance: float = 0,
    keep_unreliable: bool = False,
) -> Complex:
    """Return weights of shape (users, P, N) for up to 16 users at once, as ``--precoder`` makes them.

    A user hears ``sum(w * h)`` over the antennas, with no conjugate. On each subcarrier the powers add up to 1.

    Args:
        users: for each, the Result of one block, a Published estimate, or a channel ([R,] P, N) that is taken as exact.
        precoder: maximum ratio, or zero-forcing that is regularised by each user's noise and predicted error.
        noise_variance: of the users who are given as plain channels, for a transmitted power of 1.
        keep_unreliable: serve users whose estimates are flagged, too. Otherwise their weights are zero, with a warning.
    """
    if not 0 <= noise_variance < math.inf:
        raise ValueError(f"noise_variance must be finite and not negative, but is {noise_variance}")
    everyone = [_user(user, noise_variance) for user in users]
    shapes = sorted({user.channel.shape for user in everyone})
    if len(shapes) != 1 or len(shapes[0]) not in (2, 3):
        raise ValueError(f"users must have channels of one shape, (P, N) or (R, P, N), but have {shapes}")
    *receivers, subcarriers, antennas = shapes[0]
    with _jvm.calling:
        java = _jvm.bridge("PrecoderBridge")(str(precoder), receivers[0] if receivers else 0, subcarriers, antennas)
        for user in everyone:
            java.add(to_java(user.channel), user.noise_variance, user.nmse_db, bool(user.reliable or keep_unreliable))
        weights: Complex = np.stack([from_java(one).reshape(subcarriers, antennas) for one in java.precode()])
    flagged = [number for number, user in enumerate(everyone) if not user.reliable]
    if flagged and not keep_unreliable:
        warnings.warn(f"users {flagged} are unreliable, and got no weights; keep_unreliable serves them", stacklevel=2)
    return weights


def _user(user: Result | Published | ArrayLike, noise_variance: float) -> _User:
    if isinstance(user, Published):
        return _User(user.channel, user.noise_variance, user.predicted_nmse_db, user.reliable)
    if isinstance(user, Result):
        if user._has_blocks:
            raise ValueError("a user's result has an axis of blocks; choose one block, as in result[-1]")
        noise = float(user.noise_variance) / user.link._pilot_power
        return _User(complex64("a channel", user.channel), noise, float(user.predicted_nmse_db), bool(user.reliable))
    channel = complex64("a channel", user, may_be_real=True)
    if not np.isfinite(channel).all():
        raise ValueError("a channel holds NaN or infinity")
    return _User(channel, float(noise_variance), -math.inf, True)
