package org.stcs.tools.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.stcs.estimator.diagnosis.Finding;
import org.stcs.estimator.diagnosis.Finding.Kind;
import org.stcs.receiver.StreamFinding;
import org.stcs.replay.report.FindingList;

class LiveFindingsTest {
    private static FindingList found(Kind kind, String evidence, long... streams) {
        return FindingList.of(LongStream.of(streams)
                .mapToObj(stream -> new StreamFinding(stream, new Finding(kind, evidence, "")))
                .toList());
    }

    @Test
    void aFindingIsSaidOnceThoughItsNumbersChange() {
        NewFindings fresh = new NewFindings();
        assertThat(fresh.among(found(Kind.CLIPPED, "3%", 1))).containsExactly("clipped on stream 1: 3%");
        assertThat(fresh.among(FindingList.NONE)).isEmpty();
        assertThat(fresh.among(found(Kind.CLIPPED, "4%", 1, 2))).containsExactly("clipped on stream 2: 4%");
        assertThat(fresh.among(found(Kind.MOTION, "fast", 1))).containsExactly("motion on stream 1: fast");
    }

    @Test
    void thousandsOfStreamsGiveFewLines() {
        NewFindings fresh = new NewFindings();
        List<String> lines = new ArrayList<>();
        for (long stream = 0; stream < 5000; stream++) {
            lines.addAll(fresh.among(found(Kind.CLIPPED, "3%", stream)));
        }
        assertThat(lines).hasSize(11).last().asString().startsWith("clipped on further streams");
        assertThat(fresh.among(found(Kind.MOTION, "fast", 1))).hasSize(1);
    }

    @Test
    void aDiagnosisThatIsUnderWayDelaysNoReader() throws InterruptedException {
        Semaphore begun = new Semaphore(0);
        Semaphore mayEnd = new Semaphore(0);
        FindingList answer = found(Kind.CLIPPED, "3%", 1);
        FindingWatch watch = new FindingWatch(
                () -> {
                    begun.release();
                    mayEnd.acquireUninterruptibly();
                    return answer;
                },
                warning -> {});
        try (watch) {
            begun.acquire();
            assertThat(watch.latest().all()).isEmpty();
            mayEnd.release(Integer.MAX_VALUE);
        }
        assertThat(watch.latest()).isSameAs(answer);
    }

    @Test
    void aDiagnosisThatFailsIsReported() throws InterruptedException {
        BlockingQueue<String> warnings = new LinkedBlockingQueue<>();
        try (FindingWatch ignored = new FindingWatch(
                () -> {
                    throw new IllegalStateException("singular");
                },
                warnings::add)) {
            assertThat(warnings.take()).contains("diagnosis failed", "singular");
        }
    }
}
