"""Channel estimation for massive MIMO-OFDM.

>>> import stcs
>>> link = {"antennas": 256, "subcarriers": 32, "training_length": 103, "pilot_seed": 1}
>>> trace = stcs.simulate(link, blocks=4)
>>> result = stcs.Estimator(link).estimate(trace.observations)
>>> result.channel.shape
(4, 32, 256)

N counts the antennas, P the subcarriers, M the slots of a block and R the receive antennas.
Bad input raises ValueError. The work is done by a JVM in this process, which starts at the first call.
"""

from stcs._estimator import Estimator, Finding
from stcs._link import Link, observe, pilots
from stcs._precoding import precode
from stcs._result import Result, nmse_db
from stcs._subscription import Published, Subscription, subscribe
from stcs._traces import SimulatedTrace, Trace, read, simulate

__all__ = [
    "Estimator",
    "Finding",
    "Link",
    "Published",
    "Result",
    "SimulatedTrace",
    "Subscription",
    "Trace",
    "nmse_db",
    "observe",
    "pilots",
    "precode",
    "read",
    "simulate",
    "subscribe",
]
