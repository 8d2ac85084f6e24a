package org.stcs.examples;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.DatagramChannel;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.stcs.estimator.Link;
import org.stcs.estimator.Pilots;
import org.stcs.io.Receiver;
import org.stcs.io.ReceiverReport;
import org.stcs.io.Weights;
import org.stcs.receiver.counters.Counter;

/** Receives two users over UDP and precodes for them. It sends their simulated slots to itself, in place of a radio. */
public final class LiveReceiver {
    private static final Link LINK = Link.seeded(64, 16, 32, 1);
    private static final int USERS = 2;
    private static final int BLOCKS = 10;

    private LiveReceiver() {}

    public static void main(String[] arguments) throws Exception {
        InetSocketAddress anyPort = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        Semaphore estimates = new Semaphore(0);
        try (Receiver receiver =
                Receiver.listen(anyPort).link(LINK).streams(USERS).workers(2).build()) {
            receiver.attachPrecoder("rzf", LiveReceiver::print);
            receiver.attachQueued(publication -> estimates.release());
            InetSocketAddress address = receiver.bind();
            FutureTask<ReceiverReport> run = new FutureTask<>(receiver::run);
            new Thread(run).start();

            transmit(address, estimates);
            receiver.stop();
            ReceiverReport report = run.get();
            System.out.println(report.count(Counter.BLOCKS) + " blocks estimated in "
                    + report.count(Counter.STREAMS_OPENED) + " streams");
        }
    }

    private static void print(Weights weights) {
        if (weights.users() == USERS) {
            System.out.println("the first user's beam has a gain of " + gain(weights.of(0), channel(0))
                    + " for that user and " + gain(weights.of(0), channel(1)) + " for the other");
        }
    }

    /** {@code |sum_n w[n] h[n]|^2} on the first subcarrier. */
    private static long gain(float[] w, float[] h) {
        double real = 0;
        double imaginary = 0;
        for (int at = 0; at < 2 * LINK.antennas(); at += 2) {
            real += w[at] * h[at] - w[at + 1] * h[at + 1];
            imaginary += w[at] * h[at + 1] + w[at + 1] * h[at];
        }
        return Math.round(real * real + imaginary * imaginary);
    }

    /** Sends each block once the one before has been estimated. A radio would go by its clock. */
    private static void transmit(InetSocketAddress address, Semaphore estimates)
            throws IOException, InterruptedException {
        try (DatagramChannel radio = DatagramChannel.open().connect(address)) {
            for (int block = 0; block < BLOCKS; block++) {
                for (int stream = 0; stream < USERS; stream++) {
                    radio.write(datagram(stream, block, new Pilots(LINK).observe(block, channel(stream))));
                }
                if (!estimates.tryAcquire(USERS, 1, TimeUnit.MINUTES)) {
                    throw new IOException("block " + block + " was not estimated");
                }
            }
        }
    }

    /** One plane wave, from another direction for each stream. */
    private static float[] channel(int stream) {
        float[] channel = new float[2 * LINK.subcarriers() * LINK.antennas()];
        for (int at = 0; at < channel.length / 2; at++) {
            double phase = 2 * Math.PI * (5 + 12 * stream) * (at % LINK.antennas()) / LINK.antennas();
            channel[2 * at] = (float) Math.cos(phase);
            channel[2 * at + 1] = (float) Math.sin(phase);
        }
        return channel;
    }

    /** A native datagram that holds a whole block. */
    private static ByteBuffer datagram(int stream, long block, float[] observations) {
        ByteBuffer datagram = ByteBuffer.allocate(32 + Float.BYTES * observations.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("STCS".getBytes(StandardCharsets.US_ASCII))
                .put((byte) 1) // version
                .put((byte) 0) // float32
                .putShort((short) LINK.trainingLength()) // slots in this datagram
                .putInt(stream)
                .putShort((short) LINK.subcarriers())
                .putShort((short) 0) // reserved
                .putLong(block * LINK.trainingLength()) // index of the first slot
                .putLong(0); // the sender's clock
        datagram.asFloatBuffer().put(observations);
        return datagram.clear();
    }
}
