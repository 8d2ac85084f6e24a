package org.stcs.replay.pcap;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.stcs.replay.Traces;

/** Builds packets and capture files byte by byte. Datagrams go from 10.0.0.1 to 10.0.0.2, or from ::1 to ::2. */
public final class Frames {
    static final String ETHERNET = "020000000002 020000000001";
    static final int PORT = 5000;

    private static final String ADDRESSES_4 = "0a000001 0a000002";
    private static final String ADDRESSES_6 = "%032x%032x".formatted(1, 2);

    private Frames() {}

    static byte[] join(String hex, byte[]... rest) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        all.writeBytes(HexFormat.of().parseHex(hex.replace(" ", "")));
        List.of(rest).forEach(all::writeBytes);
        return all.toByteArray();
    }

    /** One slot of the ramp, for {@link Traces#LINK}. */
    static byte[] nativeDatagram(int slot) {
        return join(
                "53544353 01 00 0100 00000000 0200 0000 %02x".formatted(slot),
                new byte[15],
                Traces.float32(Traces.ramp(4 * slot, 4)));
    }

    static byte[] udp(int version, int port, byte[] payload) {
        int length = 8 + payload.length;
        ByteBuffer datagram = ByteBuffer.wrap(join("9999 %04x %04x 0000".formatted(port, length), payload));
        byte[] summed = join(
                (version == 4 ? ADDRESSES_4 : ADDRESSES_6) + "0011 %04x".formatted(length),
                datagram.array(),
                new byte[1]);
        int sum = 0;
        for (int at = 0; at + 1 < summed.length; at += 2) {
            sum += ByteBuffer.wrap(summed).getChar(at);
            sum = (sum & 0xFFFF) + (sum >>> 16);
        }
        return datagram.putChar(6, (char) ~sum).array();
    }

    /** In fragments of at most that many bytes, with IPv4 options or an IPv6 extension header. */
    static List<byte[]> ip(int version, int id, byte[] udp, int most) {
        List<byte[]> packets = new ArrayList<>();
        for (int at = 0; at < udp.length; at += most) {
            byte[] part = Arrays.copyOfRange(udp, at, Math.min(at + most, udp.length));
            int more = at + most < udp.length ? 1 : 0;
            String header = version == 4
                    ? "4600 %04x %04x %04x 4011 0000 %s 01010100"
                            .formatted(24 + part.length, id, more << 13 | at / 8, ADDRESSES_4)
                    : "60000000 %04x 0040 %s 2c00010400000000 1100 %04x %08x"
                            .formatted(16 + part.length, ADDRESSES_6, at | more, id);
            packets.add(join(header, part));
        }
        return packets;
    }

    /** Six slots. Each is one datagram behind this link header, with a trailer after it. */
    static List<byte[]> slots(String linkHeader, int version, int fragmentBytes) {
        List<byte[]> frames = new ArrayList<>();
        for (int slot = 0; slot < 6; slot++) {
            for (byte[] packet : ip(version, slot, udp(version, PORT, nativeDatagram(slot)), fragmentBytes)) {
                frames.add(join(linkHeader, packet, new byte[4]));
            }
        }
        return frames;
    }

    /** A packet every 1000 ticks. */
    static byte[] pcap(ByteOrder order, int magic, int linkType, List<byte[]> frames) {
        ByteBuffer file = ByteBuffer.allocate(1 << 16).order(order);
        file.putInt(magic)
                .putShort((short) 2)
                .putShort((short) 4)
                .putLong(0)
                .putInt(65_535)
                .putInt(linkType);
        for (int i = 0; i < frames.size(); i++) {
            byte[] frame = frames.get(i);
            file.putInt(1_700_000_000)
                    .putInt(1000 * i)
                    .putInt(frame.length)
                    .putInt(frame.length)
                    .put(frame);
        }
        return Arrays.copyOf(file.array(), file.position());
    }

    /** On a second interface, with ticks of a nanosecond, after a block of an unknown type. */
    static byte[] pcapng(ByteOrder order, int linkType, List<byte[]> frames) {
        ByteBuffer file = ByteBuffer.allocate(1 << 16).order(order);
        file.putInt(0x0A0D0D0A)
                .putInt(28)
                .putInt(0x1A2B3C4D)
                .putShort((short) 1)
                .putShort((short) 0)
                .putLong(-1)
                .putInt(28);
        file.putInt(1)
                .putInt(20)
                .putShort((short) 147)
                .putShort((short) 0)
                .putInt(0)
                .putInt(20);
        file.putInt(1).putInt(32).putShort((short) linkType).putShort((short) 0).putInt(0);
        file.putShort((short) 9)
                .putShort((short) 1)
                .put(new byte[] {9, 0, 0, 0})
                .putInt(0)
                .putInt(32);
        file.putInt(77).putInt(12).putInt(12);
        for (int i = 0; i < frames.size(); i++) {
            byte[] frame = frames.get(i);
            int padded = (frame.length + 3) & -4;
            file.putInt(6).putInt(32 + padded).putInt(1).putInt(400_000_000).putInt(1000 * i);
            file.putInt(frame.length)
                    .putInt(frame.length)
                    .put(Arrays.copyOf(frame, padded))
                    .putInt(32 + padded);
        }
        return Arrays.copyOf(file.array(), file.position());
    }

    /** Files that reach most of the parser, for fuzzing. */
    public static List<byte[]> samples() {
        return List.of(
                pcap(ByteOrder.BIG_ENDIAN, 0xA1B2C3D4, 1, slots(ETHERNET + "8100 0005 0800", 4, 32)),
                pcapng(ByteOrder.LITTLE_ENDIAN, 101, slots("", 6, 40)));
    }
}
