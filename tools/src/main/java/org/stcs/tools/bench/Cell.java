package org.stcs.tools.bench;

import java.util.Arrays;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.receiver.Pipeline;
import org.stcs.receiver.PipelineMode;
import org.stcs.receiver.assembly.AssemblyRules;
import org.stcs.tools.workload.Workload;

/** A simulated cell, held in memory: users at 3 km/h and 10 dB, on the paper's link. */
final class Cell {
    static final Link LINK = Workload.PAPER_LINK;

    final int users;

    private final Workload workload;

    Cell(int users) {
        this.users = users;
        workload = Workload.walking(LINK, users);
    }

    float[] block(int user, long number) {
        return workload.block(user, number);
    }

    Pipeline newPipeline(int workers) {
        return Pipeline.start(
                LINK,
                EstimatorSettings.defaults(),
                PipelineMode.lossless(new AssemblyRules(true, 0, 1, 1, users)).withWorkers(workers));
    }

    /** Puts one block of every user into the pipeline, slot by slot as a radio would receive them. */
    void put(Pipeline pipeline, long number) throws InterruptedException {
        float[][] blocks = new float[users][];
        Arrays.setAll(blocks, user -> block(user, number));
        for (int row = 0; row < LINK.trainingLength(); row++) {
            for (int user = 0; user < users; user++) {
                pipeline.port()
                        .put(user, number * LINK.trainingLength() + row, 0, blocks[user], 2 * LINK.subcarriers() * row);
            }
        }
    }
}
