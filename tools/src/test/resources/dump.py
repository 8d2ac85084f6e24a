"""Writes a trace's packets as hex dumps for text2pcap.

    python3 dump.py TRACE.npy FOLDER
"""
import os, struct, sys
import numpy as np

y = np.load(sys.argv[1])
os.chdir(sys.argv[2])
blocks, rows, subcarriers = y.shape


def dump(name, packets):
    with open(name + '.txt', 'w') as file:
        file.writelines('000000 %s\n' % packet.hex(' ') for packet in packets)


def native(first, slots):
    return struct.pack('<4sBBHIHHQQ', b'STCS', 1, 0, len(slots), 0, subcarriers, 0, first, 0) + slots.tobytes()


def checksum(data):
    return struct.pack('>H', 0xFFFF - int.from_bytes(data, 'big') % 0xFFFF)


def fragments(identity, payload):
    """Tagged Ethernet frames, the last fragment first."""
    addresses = bytes([127, 0, 0, 1, 127, 0, 0, 2])
    ports = struct.pack('>HHH', 4000, 5000, 8 + len(payload))
    udp = ports + checksum(addresses + b'\0\x11' + ports[4:] + ports + payload) + payload
    for at in reversed(range(0, len(udp), 1480)):
        part = udp[at:at + 1480]
        header = struct.pack('>BBHHHBB', 0x45, 0, 20 + len(part), identity, (at + 1480 < len(udp)) << 13 | at // 8, 64, 17)
        yield bytes.fromhex('020000000002 020000000001 8100 0005 0800') + header + checksum(header + addresses) + addresses + part


dump('native', (native(index, slot[None]) for index, slot in enumerate(y.reshape(-1, subcarriers))))
dump('bare', (y.ravel()[at:at + 184].tobytes() for at in range(0, y.size, 184)))
dump('other', [b'a query that is not ours'] * 20)
whole = [native(index * rows, block) for index, block in enumerate(y)]
dump('fragments', (frame for index, payload in enumerate(whole) for frame in fragments(index, payload)))
with open('fragments.hex', 'w') as file:
    file.writelines(payload.hex() + '\n' for payload in whole)
