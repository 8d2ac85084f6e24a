"""Times a script's estimate(observations, link) on the files beside this one: time_yardstick.py SCRIPT SECONDS."""
import json
import runpy
import statistics
import sys
import time
from pathlib import Path

import numpy as np

here = Path(__file__).parent
script, seconds = Path(sys.argv[1]), float(sys.argv[2])
sys.path.insert(0, str(script.parent))
estimate = runpy.run_path(str(script)).get("estimate")
if estimate is None:
    sys.exit("it defines no estimate(observations, link)")
observations = np.load(here / "observations.npy")
link = json.loads((here / "link.json").read_text())

shape = np.shape(estimate(observations[:1], link))
if shape != (1, link["subcarriers"], link["antennas"]):
    sys.exit(f"its estimate has shape {shape}, and not (blocks, P, N)")


def micros_per_block(batch):
    times, end = [], time.perf_counter() + seconds
    while not times or time.perf_counter() < end:
        first = len(times) * batch % len(observations)
        start = time.perf_counter()
        estimate(observations[first:first + batch], link)
        times.append((time.perf_counter() - start) / batch)
    return 1e6 * statistics.median(times)


result = {"single_us": micros_per_block(1), "batched_us": micros_per_block(len(observations))}
(here / "times.json").write_text(json.dumps(result))
