package org.stcs.tools.inspect;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.stcs.estimator.Link;
import org.stcs.estimator.diagnosis.SampleSurvey;
import org.stcs.receiver.StreamFinding;
import org.stcs.receiver.assembly.Block;

/** Looks for faults in the samples of each stream. Memory is bounded, so only the first streams are examined. */
final class StreamSurveys {
    /** A stream's survey grows with its block, so the blocks of all that are examined hold at most this many values. */
    private static final int MAX_VALUES = 1 << 21;

    private final Link link;
    private final int maxStreams;
    private final Map<Long, SampleSurvey> surveys = new TreeMap<>();
    private boolean leftOut;

    StreamSurveys(Link link) {
        this.link = link;
        long fitting = MAX_VALUES / ((long) link.trainingLength() * link.slotSize());
        maxStreams = (int) Math.max(1, Math.min(fitting, Survey.MAX_LISTED));
    }

    void add(long stream, Block block) {
        if (surveys.size() < maxStreams || surveys.containsKey(stream)) {
            surveys.computeIfAbsent(stream, id -> new SampleSurvey(link))
                    .add(block.number(), block.observations, block.received);
        } else {
            leftOut = true;
        }
    }

    List<StreamFinding> findings() {
        return surveys.entrySet().stream()
                .flatMap(entry ->
                        entry.getValue().findings().stream().map(finding -> new StreamFinding(entry.getKey(), finding)))
                .toList();
    }

    List<String> warnings() {
        return leftOut
                ? List.of("only the samples of the first " + maxStreams
                        + " streams were examined for findings; stcs replay --stream ID examines another")
                : List.of();
    }
}
