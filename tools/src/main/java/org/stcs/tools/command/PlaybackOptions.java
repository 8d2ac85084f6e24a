package org.stcs.tools.command;

import org.jspecify.annotations.Nullable;
import org.stcs.replay.Playback;
import org.stcs.replay.capture.Capture;
import picocli.CommandLine.Option;

/** The options that choose which slots to play, and how fast. */
final class PlaybackOptions extends SelectionOptions {
    private static final double MIN_SLOTS_PER_SECOND = 0.001;

    @Option(
            names = "--speed",
            paramLabel = "SPEED",
            description = "max, a number of slots a second, or recorded for the timing of a journal or a pcap.")
    private @Nullable String speed;

    Playback playback(Capture capture, String defaultSpeed) {
        return playback(slotsPerSecond(speed == null ? defaultSpeed : speed, capture));
    }

    private static double slotsPerSecond(String speed, Capture capture) {
        if (speed.equalsIgnoreCase("max")) {
            return Double.POSITIVE_INFINITY;
        }
        if (speed.equalsIgnoreCase("recorded") && capture.isTimed()) {
            return Playback.RECORDED;
        }
        if (!speed.matches("\\d*\\.?\\d+([eE][-+]?\\d+)?") || Double.parseDouble(speed) == 0) {
            throw new IllegalArgumentException("--speed must be max or a positive number of slots a second, or recorded"
                    + " for a journal or a packet capture, but is '" + speed + "'");
        }
        if (Double.parseDouble(speed) < MIN_SLOTS_PER_SECOND) {
            throw new IllegalArgumentException("--speed must be at least " + MIN_SLOTS_PER_SECOND + " slots a second");
        }
        return Double.parseDouble(speed);
    }
}
