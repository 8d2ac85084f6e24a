package org.stcs.replay;

import java.util.List;
import java.util.OptionalLong;
import org.stcs.receiver.StreamFinding;

/**
 * Which slots of a capture to play, and how fast.
 *
 * @param slotsPerSecond infinite for full speed, or {@link #RECORDED}
 * @param firstBlock slots of earlier blocks are left out
 * @param stream if present, slots of other streams are left out
 */
public record Playback(double slotsPerSecond, long firstBlock, OptionalLong stream) {
    /** A special rate: play each slot at its recorded arrival time. */
    public static final double RECORDED = 0;

    public static final Playback WHOLE = new Playback(Double.POSITIVE_INFINITY, 0, OptionalLong.empty());

    public boolean isFullSpeed() {
        return Double.isInfinite(slotsPerSecond);
    }

    /**
     * Keeps the findings of the streams that are played. A capture decodes all streams, so it reports on the others
     * too.
     */
    public List<StreamFinding> ofPlayedStreams(List<StreamFinding> findings) {
        return findings.stream()
                .filter(found -> stream.isEmpty() || stream.getAsLong() == found.stream())
                .toList();
    }

    boolean includes(int streamId, long block) {
        return block >= firstBlock && (stream.isEmpty() || stream.getAsLong() == Integer.toUnsignedLong(streamId));
    }
}
