package org.stcs.tools.run;

import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import org.stcs.estimator.Link;
import org.stcs.receiver.socket.UdpSource;
import org.stcs.replay.Playback;
import org.stcs.replay.Player;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.source.Endpoint;
import org.stcs.tools.report.ProgressBar;
import org.stcs.tools.transmit.Faults;
import org.stcs.tools.transmit.FaultyNetwork;
import org.stcs.tools.transmit.Packing;
import org.stcs.tools.transmit.Transmitter;

/** Sends a capture over UDP through a simulated faulty network, until it has been sent often enough or a signal ends it. */
public final class TransmitRun implements Closeable {
    /**
     * What to send, and where.
     *
     * @param link the capture's, with its subcarriers where the wire format has them
     * @param passes how many times the capture is sent
     */
    public record Settings(
            Endpoint receiver, Link link, Playback playback, Packing packing, Faults faults, long passes) {}

    /**
     * What was sent.
     *
     * @param stopped whether a signal ended the run
     */
    public record Result(long slots, long clippedValues, FaultyNetwork network, double seconds, boolean stopped) {}

    private final Settings settings;
    private final Player player;
    private final FaultyNetwork network;
    private final Transmitter transmitter;
    private final DatagramChannel channel;
    private volatile boolean stopped;

    /** Throws {@link IllegalArgumentException} if the wire format cannot carry the link. */
    public TransmitRun(Capture capture, Settings settings) throws IOException {
        this.settings = settings;
        player = new Player(capture, settings.playback());
        network = new FaultyNetwork(settings.faults(), this::send);
        transmitter = new Transmitter(capture, settings.link(), settings.packing(), network, () -> stopped);
        channel = UdpSource.channelFor(settings.receiver().address());
    }

    /** Throws {@link IllegalArgumentException} if the wire format cannot carry one of the capture's slots. */
    public Result run(PrintWriter terminal) throws IOException, InterruptedException {
        long startNanos = System.nanoTime();
        try (StopSignals ignored = StopSignals.calling(() -> stopped = true);
                ProgressBar bar = ProgressBar.onTerminal(terminal)) {
            bar.follow(player::progress);
            transmitter.send(player, settings.passes());
        }
        return new Result(
                transmitter.slots(),
                transmitter.clippedValues(),
                network,
                (System.nanoTime() - startNanos) / 1e9,
                stopped);
    }

    /** The channel is not connected, so sending goes on even if no receiver is listening yet, as it would from a radio. */
    private void send(ByteBuffer datagram) throws IOException {
        try {
            channel.send(datagram, settings.receiver().address());
        } catch (IOException unreachable) {
            throw new IOException(
                    "cannot send to " + settings.receiver() + ": " + unreachable.getMessage(), unreachable);
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
