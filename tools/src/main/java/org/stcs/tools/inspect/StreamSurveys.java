package org.stcs.tools.inspect;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.stcs.estimator.Link;
import org.stcs.estimator.diagnosis.SampleSurvey;
import org.stcs.receiver.StreamFinding;
import org.stcs.receiver.assembly.Block;
import org.stcs.receiver.assembly.StreamEntry;

/** Looks for faults in the samples of each stream. Memory is bounded, so only the first streams are examined. */
final class StreamSurveys {
    /**
     * A survey's memory grows with the block size, so one block of each examined stream may have this many values in
     * all.
     */
    private static final int MAX_VALUES = 1 << 21;

    private final Link link;
    private final int maxStreams;
    private final Map<Long, SampleSurvey> surveys = new TreeMap<>();
    private final Map<Long, StreamFinding> twoSenders = new TreeMap<>();
    private boolean leftOut;

    StreamSurveys(Link link) {
        this.link = link;
        long fitting = MAX_VALUES / ((long) link.trainingLength() * link.slotSize());
        maxStreams = (int) Math.max(1, Math.min(fitting, Survey.MAX_LISTED));
    }

    void add(StreamEntry entry, Block block) {
        checkSenders(entry);
        long stream = entry.stream();
        if (surveys.size() >= maxStreams && !surveys.containsKey(stream)) {
            leftOut = true;
        } else if (!block.isMixed()) {
            // The slots of two senders in one block would look like other faults.
            surveys.computeIfAbsent(stream, id -> new SampleSurvey(link))
                    .add(block.number(), block.observations, block.received);
        }
    }

    /** A table entry loses its finding when another stream takes it over, so the finding is copied before that. */
    void checkSenders(StreamEntry entry) {
        long stream = entry.stream();
        if (stream != StreamEntry.FREE && (twoSenders.size() < Survey.MAX_LISTED || twoSenders.containsKey(stream))) {
            entry.twoSenders().ifPresent(finding -> twoSenders.put(stream, new StreamFinding(stream, finding)));
        }
    }

    List<StreamFinding> findings() {
        List<StreamFinding> all = new ArrayList<>(twoSenders.values());
        surveys.forEach(
                (stream, survey) -> survey.findings().forEach(found -> all.add(new StreamFinding(stream, found))));
        return all;
    }

    List<String> warnings() {
        return leftOut
                ? List.of("only the samples of the first " + maxStreams
                        + " streams were examined for findings; stcs replay --stream ID examines another")
                : List.of();
    }
}
