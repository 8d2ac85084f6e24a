package org.stcs.tools.bench;

import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** The measurements that there are. */
public enum Bench {
    HANDOFF,
    AERON,
    WORKERS,
    PRECODER;

    /** {@code nanos} is about how long each line is measured for. */
    public List<Figure> run(long nanos) throws IOException, InterruptedException {
        return switch (this) {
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
