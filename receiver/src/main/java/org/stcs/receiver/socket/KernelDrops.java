package org.stcs.receiver.socket;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.OptionalLong;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;

/**
 * Counts the datagrams that Linux dropped at one socket. Java has no API for that count, so it is read from the last
 * column of {@code /proc/net/udp}.
 */
public final class KernelDrops {
    private final String table;
    private final String rowMark;

    /** The buffer is reused, because the table is read every second and garbage would cause collections. */
    private byte[] buffer = new byte[1 << 14];

    public KernelDrops(InetSocketAddress address) {
        table = address.getAddress() instanceof Inet6Address ? "/proc/net/udp6" : "/proc/net/udp";
        // The table prints the address as 32-bit words in the machine's own byte order.
        IntBuffer words = ByteBuffer.wrap(address.getAddress().getAddress())
                .order(ByteOrder.nativeOrder())
                .asIntBuffer();
        StringBuilder mark = new StringBuilder(": ");
        while (words.hasRemaining()) {
            mark.append("%08X".formatted(words.get()));
        }
        rowMark = mark + ":%04X ".formatted(address.getPort());
    }

    /** Updates {@link Counter#KERNEL_DROPS}. Any thread may call it. */
    public synchronized void countInto(Counters counters) {
        read().ifPresent(drops -> counters.add(Counter.KERNEL_DROPS, drops - counters.get(Counter.KERNEL_DROPS)));
    }

    /** The drops so far. Empty if the system does not report them, or the socket is closed. */
    OptionalLong read() {
        try (InputStream in = new FileInputStream(table)) {
            int length = in.readNBytes(buffer, 0, buffer.length);
            while (length == buffer.length) {
                buffer = Arrays.copyOf(buffer, 2 * length);
                length += in.readNBytes(buffer, length, length);
            }
            String text = new String(buffer, 0, length, StandardCharsets.ISO_8859_1);
            int row = text.indexOf(rowMark);
            if (row < 0) {
                return OptionalLong.empty();
            }
            String rest = text.substring(row, text.indexOf('\n', row)).strip();
            return OptionalLong.of(Long.parseLong(rest.substring(rest.lastIndexOf(' ') + 1)));
        } catch (IOException | NumberFormatException notLinux) {
            return OptionalLong.empty();
        }
    }
}
