package org.stcs.examples;

import java.util.Arrays;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.estimator.Pilots;
import org.stcs.receiver.Pipeline;
import org.stcs.receiver.PipelineReport;
import org.stcs.receiver.counters.Counter;

/** Feeds slots to a pipeline, with a consumer that always gets the newest estimate. */
public final class AttachConsumer {
    private AttachConsumer() {}

    public static void main(String[] arguments) throws InterruptedException {
        Link link = Link.seeded(256, 32, 103, 1);

        // In place of a radio: one block's observations, sent again and again.
        float[] channel = new float[2 * link.subcarriers() * link.antennas()];
        Arrays.fill(channel, 1);
        float[] observations = new Pilots(link).observe(0, channel);

        try (Pipeline pipeline = Pipeline.start(link, EstimatorSettings.defaults())) {
            pipeline.attach(publication -> System.out.println(
                    "precoding with block " + publication.estimate().block()));
            for (int slot = 0; slot < 5 * link.trainingLength(); slot++) {
                int row = slot % link.trainingLength();
                pipeline.put(slot, observations, 2 * link.subcarriers() * row);
            }
            PipelineReport report = pipeline.finish();
            System.out.println(report.count(Counter.BLOCKS) + " blocks estimated");
        }
    }
}
