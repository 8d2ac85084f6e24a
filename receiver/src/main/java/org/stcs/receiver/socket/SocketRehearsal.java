package org.stcs.receiver.socket;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.agrona.concurrent.UnsafeBuffer;
import org.stcs.estimator.Link;
import org.stcs.receiver.counters.Counters;
import org.stcs.receiver.wire.NativeDatagram;
import org.stcs.receiver.wire.WireSettings;
import org.stcs.receiver.wire.codec.Decoder;
import org.stcs.receiver.wire.codec.Encoder;
import org.stcs.receiver.wire.codec.Findings;

/**
 * Reads made-up datagrams, once in a JVM. Otherwise the first real block waits for milliseconds while the JDK's code for
 * that is loaded and compiled. They come through a pipe, so that no socket is opened but those that the user named.
 */
public final class SocketRehearsal {
    private static final int DATAGRAMS = 12_000;
    private static final long TIME_LIMIT_NANOS = TimeUnit.MILLISECONDS.toNanos(300);
    private static final AtomicBoolean FRESH_JVM = new AtomicBoolean(true);

    private SocketRehearsal() {}

    /** Only on Linux: elsewhere a pipe shares little code with a socket, or is made of two. */
    public static void run(Link link) throws IOException {
        if (DatagramReader.ON_LINUX && FRESH_JVM.getAndSet(false)) {
            play(link);
        }
    }

    /** Returns how many slots came through. */
    static int play(Link link) throws IOException {
        int[] slots = {0};
        Pipe pipe = Pipe.open();
        try (Pipe.SourceChannel source = pipe.source();
                Pipe.SinkChannel sink = pipe.sink();
                DatagramReader reader = DatagramReader.of(source)) {
            // A pipe may be shorter than a datagram, and nobody else would empty it.
            sink.configureBlocking(false);
            Encoder encoder = WireSettings.NATIVE.encoder(link, (datagram, count) -> sink.write(datagram));
            Decoder decoder = WireSettings.NATIVE.decoder(
                    link, (stream, slot, nanos, samples, offset) -> slots[0]++, new Findings(new Counters()));
            ByteBuffer bytes = ByteBuffer.allocateDirect(NativeDatagram.CAPACITY);
            UnsafeBuffer datagram = new UnsafeBuffer(bytes);
            float[] samples = new float[2 * link.slotSize()];
            long deadline = System.nanoTime() + TIME_LIMIT_NANOS;
            int slot = 0;
            do {
                encoder.put(0, slot, samples);
                reader.await();
                while (reader.read(bytes.clear())) {
                    decoder.decode(0, datagram, bytes.position());
                }
            } while (++slot < DATAGRAMS && System.nanoTime() - deadline < 0);
        }
        return slots[0];
    }
}
