"""Sends an npy trace as native datagrams, sharing no code with stcs.

usage: send.py TRACE.npy HOST:PORT SLOTS_PER_DATAGRAM

After each block it waits for a line on standard input, so that it cannot overrun the receiver.
"""
import socket
import struct
import sys

import numpy as np

trace = np.load(sys.argv[1]).astype("<c8")
slots = trace.reshape(-1, trace.shape[-1])
host, port = sys.argv[2].rsplit(":", 1)
step = int(sys.argv[3])
sender = socket.socket(socket.AF_INET6 if "[" in host else socket.AF_INET, socket.SOCK_DGRAM)

for first in range(0, len(slots), step):
    payload = slots[first : first + step]
    header = struct.pack("<4sBBHIHHQQ", b"STCS", 1, 0, len(payload), 0, slots.shape[1], 0, first, 0)
    sender.sendto(header + payload.tobytes(), (host.strip("[]"), int(port)))
    if (first + len(payload)) // trace.shape[-2] > first // trace.shape[-2]:
        sys.stdin.readline()
