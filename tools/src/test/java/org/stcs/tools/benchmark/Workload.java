package org.stcs.tools.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.stcs.estimator.Link;
import org.stcs.replay.capture.BlockWriter;
import org.stcs.tools.simulation.MultipathChannel;
import org.stcs.tools.simulation.Simulation;

/** What the benchmarks estimate: a simulated user at 3 km/h and 10 dB, on the paper's link. */
final class Workload implements BlockWriter {
    static final Link LINK = Link.seeded(256, 32, 103, 1);

    private final List<float[]> blocks = new ArrayList<>();

    private Workload() {}

    static float[][] observations(int count) {
        Workload observations = new Workload();
        try {
            new Simulation(LINK, random -> new MultipathChannel(LINK, 3, random), count, 10, 1)
                    .writeTo(observations, new Workload());
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return observations.blocks.toArray(float[][]::new);
    }

    @Override
    public void append(float[] block) {
        blocks.add(block);
    }

    @Override
    public void commit() {}

    @Override
    public void close() {}
}
