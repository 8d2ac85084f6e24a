# ./stcs subscribe aeron:ipc --pipe | python3 docs/read_estimates.py
import sys

import numpy as np

HEADER = np.dtype({"names": ["kind", "stream", "block", "nmse_db", "N", "P", "flags", "R"],
                   "formats": ["u1", "<u4", "<i8", "<f8", "<u2", "<u2", "u1", "<u2"],
                   "offsets": [5, 12, 32, 64, 72, 74, 84, 104], "itemsize": 128})
ESTIMATE = 0

while raw := sys.stdin.buffer.read(HEADER.itemsize):
    kind, stream, block, nmse_db, N, P, flags, R = np.frombuffer(raw, HEADER)[0].tolist()
    shape = (R, P, N) if R and kind == ESTIMATE else (P, N)
    H = np.frombuffer(sys.stdin.buffer.read(8 * int(np.prod(shape))), "<c8").reshape(shape)
    print(stream, block, H.shape, H.flat[-1], f"{nmse_db:.1f} dB", "reliable" if flags & 1 else "unreliable")
