package org.stcs.tools.bench;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The measurements that there are. */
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
    public List<Figure> run(long nanos, @Nullable Yardstick yardstick) throws IOException, InterruptedException {
        return switch (this) {
            case ITERATION -> IterationBench.run(nanos);
            case BLOCK -> BlockBench.run(nanos, yardstick);
            case WORK -> WorkBench.run(nanos);
            case LATENCY -> LatencyBench.run(nanos);
            case MEMORY -> MemoryBench.run();
            case HANDOFF -> HandoffBench.run(nanos);
            case AERON -> AeronBench.run(nanos);
            case WORKERS -> WorkersBench.run(nanos);
            case PRECODER -> PrecoderBench.run(nanos);
        };
    }

    /** The name that users know it by. */
    public String text() {
        return name().toLowerCase(Locale.ROOT);
    }
}
