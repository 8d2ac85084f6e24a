"""What calling stcs from Python costs: the wait for a first result, the time that a call adds, and memory."""

import resource
import subprocess
import sys
import time

import numpy as np

import stcs

LINK = {"antennas": 256, "subcarriers": 32, "training_length": 103, "pilot_seed": 1, "pilot_hopping": True}
FIRST_RESULT = """
import sys, time
start = time.perf_counter()
import numpy, stcs
stcs.Estimator({link}, "{algorithm}").estimate(numpy.frombuffer(sys.stdin.buffer.read(), "complex64").reshape(103, 32))
print(time.perf_counter() - start)
"""


def first_result(algorithm: str, trace: stcs.Trace) -> str:
    command = [sys.executable, "-c", FIRST_RESULT.format(link=LINK, algorithm=algorithm)]
    seconds = [float(subprocess.check_output(command, input=trace.observations[0].tobytes())) for _ in range(10)]
    return f"median {np.median(seconds):.2f} s, at most {max(seconds):.2f}"


def call(algorithm: str, trace: stcs.Trace) -> str:
    estimator = stcs.Estimator(trace.link, algorithm)
    times = []
    for _ in range(20):
        for block, y in enumerate(trace.observations):
            start = time.perf_counter_ns()
            estimator.estimate(y, block)
            whole, own = time.perf_counter_ns() - start, estimator._java.estimateNanos()
            times.append((own, whole - own))
    own, added = np.median(times[len(times) // 2 :], axis=0) / 1000
    return f"the estimate takes {own:.0f} us, and the call adds {added:.0f}"


def peak_megabytes_after_estimators(count: int, trace: stcs.Trace) -> int:
    for _ in range(count):
        stcs.Estimator(LINK).estimate(trace.observations[0])
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024


def main() -> None:
    trace = stcs.simulate(LINK, "scm-urban-macro", blocks=200, frozen=True)
    for algorithm in "stcs-ds", "stcs-plus":
        print(f"{algorithm}, from import to the first result: {first_result(algorithm, trace)}")
    peaks = [peak_megabytes_after_estimators(1000, trace) for _ in range(5)]
    print(f"Peak memory after each 1,000 estimators: {peaks} MB")
    for algorithm in "stcs-ds", "stcs-plus":
        print(f"{algorithm}, medians in a loop: {call(algorithm, trace)}")


if __name__ == "__main__":
    main()
