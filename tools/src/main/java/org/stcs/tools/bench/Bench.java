package org.stcs.tools.bench;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The benchmarks that {@code stcs bench} offers. */
public enum Bench {
    ITERATION,
    BLOCK,
    WORK,
    LATENCY,
    HANDOFF,
    AERON,
    WORKERS,
    MEMORY,
    PRECODER;

    /** {@code nanos} is about how long each line is measured for. */
    public List<Figure> run(long nanos, @Nullable PythonPeer pythonPeer) throws IOException, InterruptedException {
        return switch (this) {
            case ITERATION -> IterationBench.run(nanos);
            case BLOCK -> BlockBench.run(nanos, pythonPeer);
            case WORK -> WorkBench.run(nanos);
            case LATENCY -> LatencyBench.run(nanos);
            case MEMORY -> MemoryBench.run();
            case HANDOFF -> HandoffBench.run(nanos);
            case AERON -> AeronBench.run(nanos);
            case WORKERS -> WorkersBench.run(nanos);
            case PRECODER -> PrecoderBench.run(nanos);
        };
    }

    /** Returns its name on the command line. */
    public String text() {
        return name().toLowerCase(Locale.ROOT);
    }
}
