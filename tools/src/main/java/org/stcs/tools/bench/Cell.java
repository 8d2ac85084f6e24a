package org.stcs.tools.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.receiver.Pipeline;
import org.stcs.receiver.PipelineMode;
import org.stcs.receiver.assembly.AssemblyRules;
import org.stcs.replay.capture.BlockWriter;
import org.stcs.tools.simulation.ChannelModel;
import org.stcs.tools.simulation.MultipathChannel;
import org.stcs.tools.simulation.Simulation;

/** What is measured on: simulated users at 3 km/h and 10 dB, on the paper's link, held in memory. */
final class Cell {
    static final Link LINK = Link.seeded(256, 32, 103, 1);

    private static final int BLOCKS = 32;

    final int users;

    private final List<float[]> observations = new ArrayList<>();

    private record Collector(Consumer<float[]> taker) implements BlockWriter {
        @Override
        public void append(float[] block) {
            taker.accept(block);
        }

        @Override
        public void commit() {}

        @Override
        public void close() {}
    }

    Cell(int users) throws IOException {
        this.users = users;
        ChannelModel.Factory walker = random -> new MultipathChannel(LINK, 3, random);
        new Simulation(LINK, Collections.nCopies(users, walker), BLOCKS, 10, 1)
                .writeTo(new Collector(observations::add), new Collector(truth -> {}));
    }

    /** Users walk to and fro, so that there is no end and no jump. */
    float[] block(int user, long number) {
        int step = (int) (number % (2 * BLOCKS - 2));
        return observations.get(user * BLOCKS + Math.min(step, 2 * BLOCKS - 2 - step));
    }

    Pipeline newPipeline(int workers) {
        return Pipeline.start(
                LINK,
                EstimatorSettings.defaults(),
                PipelineMode.lossless(new AssemblyRules(true, 0, 1, 1, users)).withWorkers(workers));
    }

    /** One block of every user, slot by slot as a radio would hear them. */
    void put(Pipeline pipeline, long number) throws InterruptedException {
        for (int row = 0; row < LINK.trainingLength(); row++) {
            for (int user = 0; user < users; user++) {
                pipeline.port()
                        .put(
                                user,
                                number * LINK.trainingLength() + row,
                                0,
                                block(user, number),
                                2 * LINK.subcarriers() * row);
            }
        }
    }
}
