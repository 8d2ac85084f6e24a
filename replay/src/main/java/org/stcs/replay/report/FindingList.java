package org.stcs.replay.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.stcs.estimator.diagnosis.Finding.Kind;
import org.stcs.receiver.StreamFinding;
import org.stcs.replay.file.BadInputException;

/** Findings in words or in JSON: at most one for each stream and kind, in the order of streams and then of kinds. */
public final class FindingList {
    public static final FindingList NONE = of(List.of());

    /** If more streams than this have the same kind of finding, they share one line. */
    private static final int MAX_LINES_OF_A_KIND = 3;

    private static final int MAX_NAMED_STREAMS = 5;

    private final List<StreamFinding> all;

    private FindingList(List<StreamFinding> all) {
        this.all = all;
    }

    public static FindingList of(List<StreamFinding> findings) {
        return merged(findings, List.of());
    }

    /**
     * Merges two lists. If both have the same stream and kind, the source's finding is kept, because it is based on the
     * raw samples.
     */
    public static FindingList merged(List<StreamFinding> ofSource, List<StreamFinding> ofSlots) {
        SortedSet<StreamFinding> distinct = new TreeSet<>(Comparator.comparingLong(StreamFinding::stream)
                .thenComparing(found -> found.finding().kind()));
        distinct.addAll(ofSource);
        distinct.addAll(ofSlots);
        return new FindingList(List.copyOf(distinct));
    }

    public List<StreamFinding> all() {
        return all;
    }

    public Map<Kind, List<StreamFinding>> byKind() {
        return all.stream()
                .collect(Collectors.groupingBy(
                        found -> found.finding().kind(), () -> new EnumMap<>(Kind.class), Collectors.toList()));
    }

    public void putInto(ObjectNode parent) {
        ArrayNode list = parent.putArray("findings");
        all.forEach(found -> list.addObject()
                .put("kind", found.finding().kind().label())
                .put("stream", found.stream())
                .put("evidence", found.finding().evidence())
                .put("cure", found.finding().cure()));
    }

    /** Returns the lines to print. They omit the stream if the run has only stream 0. */
    public List<String> sentences(boolean severalStreams) {
        boolean named = severalStreams || all.stream().anyMatch(found -> found.stream() != 0);
        List<String> sentences = new ArrayList<>();
        byKind().forEach((kind, group) -> {
            if (group.size() > MAX_LINES_OF_A_KIND) {
                sentences.add(grouped(kind, group));
            } else {
                group.forEach(found -> sentences.add(kind.label() + (named ? " on stream " + found.stream() : "") + ": "
                        + found.finding().sentence()));
            }
        });
        return sentences;
    }

    private static String grouped(Kind kind, List<StreamFinding> group) {
        List<String> ids =
                group.stream().map(found -> Long.toString(found.stream())).toList();
        return kind.label() + " on " + ids.size() + " streams (" + BadInputException.joinFirst(ids, MAX_NAMED_STREAMS)
                + "); on stream " + ids.get(0) + ": " + group.get(0).finding().sentence();
    }
}
