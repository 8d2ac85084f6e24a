package org.stcs.tools.command;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.stcs.replay.Playback;
import org.stcs.replay.capture.Capture;
import picocli.CommandLine.Option;

/** The options that choose which slots to play, and how fast. */
final class PlaybackOptions {
    private static final long MAX_STREAM = 0xFFFF_FFFFL;

    @Option(
            names = "--speed",
            paramLabel = "SPEED",
            description = "max, a number of slots a second, or recorded for a journal's own timing.")
    private @Nullable String speed;

    @Option(names = "--from-block", paramLabel = "BLOCK", description = "Leave out the slots of earlier blocks.")
    private long firstBlock;

    @Option(names = "--stream", paramLabel = "ID", description = "Leave out the other streams or users.")
    private @Nullable Long stream;

    Playback playback(Capture capture, String defaultSpeed) {
        if (firstBlock < 0) {
            throw new IllegalArgumentException("--from-block cannot be negative");
        }
        return new Playback(
                slotsPerSecond(speed == null ? defaultSpeed : speed, capture),
                firstBlock,
                stream == null ? OptionalLong.empty() : OptionalLong.of(checkedStream("--stream", stream)));
    }

    static long checkedStream(String option, long id) {
        if (id < 0 || id > MAX_STREAM) {
            throw new IllegalArgumentException(option + " must be from 0 to " + MAX_STREAM);
        }
        return id;
    }

    /** For the message when nothing was played. */
    String emptiness() {
        return "holds no slots" + (stream == null ? "" : " of stream " + stream)
                + (firstBlock == 0 ? "" : " from block " + firstBlock + " on");
    }

    boolean selects() {
        return stream != null || firstBlock > 0;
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
                    + " for a journal, but is '" + speed + "'");
        }
        return Double.parseDouble(speed);
    }
}
