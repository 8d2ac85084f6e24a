package org.stcs.tools.monitor;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.stcs.estimator.diagnosis.Finding.Kind;
import org.stcs.receiver.StreamFinding;
import org.stcs.replay.report.FindingList;

/**
 * Logs each finding once for its stream and kind. A limit on the lines of each kind bounds both the log and the memory.
 */
final class NewFindings {
    private static final int MAX_LINES_OF_A_KIND = 10;

    private static final class Logged {
        final Set<Long> streams = new HashSet<>();
        int lines;
        boolean closed;
    }

    private final Map<Kind, Logged> logged = new EnumMap<>(Kind.class);

    List<String> among(FindingList findings) {
        List<String> lines = new ArrayList<>();
        findings.byKind()
                .forEach((kind, group) ->
                        lines.addAll(newLines(kind, group, logged.computeIfAbsent(kind, any -> new Logged()))));
        return lines;
    }

    private static List<String> newLines(Kind kind, List<StreamFinding> group, Logged before) {
        List<StreamFinding> fresh = group.stream()
                .filter(found -> !before.streams.contains(found.stream()))
                .toList();
        if (fresh.isEmpty() || before.closed) {
            return List.of();
        }
        if (before.lines >= MAX_LINES_OF_A_KIND) {
            before.closed = true;
            return List.of(kind.label() + " on further streams, which only the summary and the metrics will name");
        }
        fresh.forEach(found -> before.streams.add(found.stream()));
        List<String> lines = FindingList.of(fresh).sentences(true);
        before.lines += lines.size();
        return lines;
    }
}
