package org.stcs.tools.command;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.stcs.replay.Playback;
import picocli.CommandLine.Option;

/** The options that choose which of a capture's slots to take. */
class SelectionOptions {
    private static final double MAX_STREAM = 0xFFFF_FFFFL;

    @Option(names = "--from-block", paramLabel = "BLOCK", description = "Leave out the slots of earlier blocks.")
    private long firstBlock;

    @Option(names = "--stream", paramLabel = "ID", description = "Leave out the other streams or users.")
    private @Nullable Long stream;

    final Playback playback(double slotsPerSecond) {
        if (firstBlock < 0) {
            throw new IllegalArgumentException("--from-block cannot be negative");
        }
        return new Playback(
                slotsPerSecond,
                firstBlock,
                stream == null ? OptionalLong.empty() : OptionalLong.of(checkedStream("--stream", stream)));
    }

    static long checkedStream(String option, long id) {
        return (long) Ranges.within(option, (double) id, 0, MAX_STREAM);
    }

    /** Gives the cause for a refusal when no whole block was read. */
    final String noBlocksMessage() {
        return selects() ? noSlotsMessage() : "holds no whole block";
    }

    /** Gives the cause for a refusal when no slot was played. */
    final String noSlotsMessage() {
        return "holds no slots" + (stream == null ? "" : " of stream " + stream)
                + (firstBlock == 0 ? "" : " from block " + firstBlock + " on");
    }

    final boolean selectsStream() {
        return stream != null;
    }

    final boolean selects() {
        return stream != null || firstBlock > 0;
    }
}
