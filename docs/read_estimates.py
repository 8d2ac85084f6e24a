# ./stcs subscribe aeron:ipc --pipe | python3 docs/read_estimates.py
import sys

import numpy as np

HEADER = np.dtype({"names": ["stream", "block", "nmse_db", "N", "P", "flags"],
                   "formats": ["<u4", "<i8", "<f8", "<u2", "<u2", "u1"],
                   "offsets": [12, 32, 64, 72, 74, 84], "itemsize": 128})

while raw := sys.stdin.buffer.read(HEADER.itemsize):
    stream, block, nmse_db, N, P, flags = np.frombuffer(raw, HEADER)[0].tolist()
    H = np.frombuffer(sys.stdin.buffer.read(8 * P * N), "<c8").reshape(P, N)
    print(stream, block, H.shape, H[-1, -1], f"{nmse_db:.1f} dB", "reliable" if flags & 1 else "unreliable")
