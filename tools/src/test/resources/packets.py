"""Packets built from the specifications, with no code of the product.

    packets.py OBSERVATIONS.npy FOLDER

For each case, writes NAME.packets (datagrams, each after a 32-bit length) and NAME.cf32 (the values that they hold).
"""
import struct
import sys
from pathlib import Path

import numpy as np

slots = np.load(sys.argv[1]).reshape(-1, 32)
slots = slots * (0.9 / abs(slots.view(np.float32)).max())
values = slots.view(np.float32).astype(float)


def save(name, packets, held):
    Path(sys.argv[2], name + ".packets").write_bytes(b"".join(struct.pack(">I", len(p)) + p for p in packets))
    np.asarray(held, "<f4").tofile(Path(sys.argv[2], name + ".cf32"))


def pack(numbers, width):
    return np.packbits((np.asarray(numbers, int)[:, None] >> np.arange(width - 1, -1, -1)) & 1).tobytes()


def shaken(packets):
    """Swaps neighbours, the first two included, and repeats some."""
    packets = list(packets)
    for at in range(0, len(packets) - 1, 5):
        packets[at], packets[at + 1] = packets[at + 1], packets[at]
    return [copy for at, packet in enumerate(packets) for copy in [packet] * (2 if at % 7 == 0 else 1)]


def vita(name, depth=16, rate=448_000, size=360, class_id=True, trailer=False, context_at=0, counted=False, swap=False):
    numbers = np.round(values.ravel() * 2 ** (depth - 1))

    def packet(kind, count, sample, body, tail=b""):
        # The stream begins 1 ms before a second ends.
        seconds, sample = divmod(sample + rate - rate // 1000, rate)
        rest = struct.pack(">I", 7) + (struct.pack(">II", 0x6A621E, kind >> 2) if class_id else b"")
        rest += struct.pack(">IQ", 1_700_000_000 + seconds, sample if counted else sample * 10**12 // rate) + body + tail
        flags = kind << 12 | class_id << 11 | bool(tail) << 10 | 1 << 6 | (1 if counted else 2) << 4 | count % 16
        whole = struct.pack(">HH", flags, 1 + len(rest) // 4) + rest
        return np.frombuffer(whole, ">u4").astype("<u4").tobytes() if swap else whole

    tail = struct.pack(">I", 0x40040000) if trailer else b""
    packets = shaken(packet(1, 13 + number, first, pack(numbers[2 * first : 2 * (first + size)], depth), tail)
                     for number, first in enumerate(range(0, len(numbers) // 2, size)))
    if context_at is not None:
        fields = struct.pack(">IIqqqqIIq", 0xFBB98000, 100, rate << 19, 0, 2_000_000_000 << 20, 0, 0, 0x500, rate << 20)
        fields += struct.pack(">qIIII", 0, 0, 0, 0xA0000000 | (depth - 1) << 6 | depth - 1, 0)
        packets.insert(context_at, packet(4, 0, context_at * size, fields))
        packets.insert(3, packet(5, 0, 0, struct.pack(">IIII", 2, 12, 4, 0)))
    save(name, packets, numbers / 2 ** (depth - 1))


def oran(name, width=9, floating=True, header=False, mu=0, start=0, first_block=0, split=None, count_all=False):
    grid = np.zeros((len(values), 72))
    grid[:, :64] = values
    blocks = grid.reshape(-1, 3, 24)
    exponents = np.zeros(blocks.shape[:2] + (1,), int)
    if floating:
        needed = np.ceil(np.log2((abs(blocks).max(-1, keepdims=True) * 32768 + 1) / (2 ** (width - 1) - 1)))
        exponents = np.maximum(needed, 0).astype(int)
    steps = 2.0**exponents / 32768 if floating else 2.0 ** (1 - width)
    numbers = np.round(blocks / steps)

    def section(index, chosen, every_other=False, next_symbol=False):
        head = struct.pack(">I", 5 << 20 | every_other << 19 | next_symbol << 18
                           | (first_block + chosen[0]) << 8 | (0 if count_all else len(chosen)))
        head += bytes([width % 16 << 4 | floating, 0]) if header else b""
        return head + b"".join(bytes(exponents[index, block].tolist() * floating) + pack(numbers[index, block], width)
                               for block in chosen)

    def message(index, sequence, body, followed=False):
        slot, symbol = divmod(start + index, 14)
        subframe, slot = divmod(slot, 2**mu)
        rest = struct.pack(">HBBBBH", 7, sequence % 256, 0x80, 0x10, subframe // 10 % 256,
                           subframe % 10 << 12 | slot << 6 | symbol) + body
        whole = struct.pack(">BBH", 0x10 | followed, 0, len(rest)) + rest
        return whole + bytes(-len(whole) % 4 if followed else 0)

    packets = []
    for index in range(len(values)):
        if split == "packets":
            # Ethernet pads a short frame.
            packets += [message(index, 3 * index + block, section(index, [block])).ljust(46, b"\0") for block in range(3)]
        elif split == "messages":
            packets.append(message(index, 2 * index, section(index, [0]), True)
                           + message(index, 2 * index + 1, section(index, [1, 2])))
        elif split == "symbols":
            if index % 2 == 0:
                body = section(index, [0, 2], True) + section(index, [1]) + section(index + 1, [0, 1, 2], False, True)
                packets.append(message(index, index // 2, body))
        elif split == "sections":
            packets.append(message(index, index, section(index, [2]) + section(index, [0, 1])))
        else:
            packets.append(message(index, index, section(index, [0, 1, 2])))
    control = struct.pack(">BBH", 0x10, 2, 20) + bytes(20)
    save(name, [control] + shaken(packets), (numbers * steps).reshape(-1, 72)[:, :64])


vita("vita49-difi")
vita("vita49-late-context", depth=12, rate=30_720_000, size=96, context_at=150, trailer=True)
vita("vita49-bare", depth=8, class_id=False, counted=True, context_at=2)
vita("vita49-no-context", context_at=None)
vita("vita49-swapped-words", swap=True)
oran("oran-bfp9")
oran("oran-bfp14-wrap", width=14, mu=1, start=2 * 35_840 - 300, header=True, split="sections")
oran("oran-int16", width=16, floating=False, first_block=40, count_all=True)
oran("oran-two-symbols", width=12, split="symbols")
oran("oran-padded", split="packets", start=35_840 - 99)
oran("oran-concatenated", width=16, floating=False, header=True, split="messages")
