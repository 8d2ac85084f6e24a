package org.stcs.replay.source;

import java.io.IOException;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.stcs.estimator.Link;
import org.stcs.receiver.PipelineReport;
import org.stcs.receiver.SourcePort;
import org.stcs.replay.Playback;
import org.stcs.replay.Player;
import org.stcs.replay.SlotSink;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.report.Refusals;
import org.stcs.replay.report.SourceReport;

/** Plays a capture into a pipeline. */
public final class CaptureSource implements Source {
    private final Capture capture;
    private final boolean closesCapture;
    private final Playback playback;
    private final Player player;
    private final BooleanSupplier endsEarly;
    private volatile boolean stopped;
    private long startNanos;

    private CaptureSource(Capture capture, boolean closesCapture, Playback playback, BooleanSupplier endsEarly) {
        this.capture = capture;
        this.closesCapture = closesCapture;
        this.playback = playback;
        this.endsEarly = endsEarly;
        player = new Player(capture, playback);
    }

    /** The capture is closed with the source. */
    public static CaptureSource owning(Capture capture, Playback playback) {
        return new CaptureSource(capture, true, playback, () -> false);
    }

    /** The capture stays open, so that it can be played again. {@code endsEarly} is polled once per block. */
    public static CaptureSource borrowing(Capture capture, Playback playback, BooleanSupplier endsEarly) {
        return new CaptureSource(capture, false, playback, endsEarly);
    }

    @Override
    public Link link() {
        return capture.link();
    }

    @Override
    public boolean isRealTime() {
        return !playback.isFullSpeed();
    }

    @Override
    public boolean repeatsLosses() {
        return capture.repeatsLosses();
    }

    @Override
    public void feed(SourcePort port) throws IOException, InterruptedException {
        startNanos = System.nanoTime();
        Refusals.play(player, capture, new SlotSink() {
            @Override
            public void put(int stream, long slot, long arrivalNanos, float[] samples) throws InterruptedException {
                port.put(stream, slot, arrivalNanos, samples, 0, capture.loss());
            }

            @Override
            public void silentUntil(long arrivalNanos) {
                port.silentUntil(arrivalNanos);
            }

            @Override
            public boolean wantsMore() {
                return !stopped && !endsEarly.getAsBoolean();
            }
        });
        capture.countDatagrams(port.counters());
    }

    /** The fraction played, from 0 to 1. Any thread may call this. */
    public double progress() {
        return player.progress();
    }

    @Override
    public void stop() {
        stopped = true;
    }

    @Override
    public SourceReport finish(PipelineReport pipeline) {
        return new SourceReport(
                (System.nanoTime() - startNanos) / 1e9,
                player.dueSeconds(),
                playback.isFullSpeed(),
                player.allocatedBytesPerBlock(),
                Stream.concat(capture.warnings().stream(), capture.replayWarnings().stream())
                        .toList(),
                playback.ofPlayedStreams(capture.findings()));
    }

    @Override
    public void close() throws IOException {
        if (closesCapture) {
            capture.close();
        }
    }
}
