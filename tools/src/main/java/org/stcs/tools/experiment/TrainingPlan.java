package org.stcs.tools.experiment;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.estimator.evolution.StateEvolution;

/**
 * The training length that state evolution asks for, and what a simulation at that length gives on the same channels.
 *
 * @param reachable whether the target is predicted to be met. If not, the length is N.
 */
public record TrainingPlan(
        boolean reachable, int trainingLength, double predictedNmseDb, double simulatedNmseDb, long diverged) {
    /** Refuses an algorithm that has no state evolution, with an {@link IllegalArgumentException}. */
    public static TrainingPlan find(
            Channels channels, String algorithm, double targetNmseDb, double snrDb, int trials, long seed) {
        List<float[]> draws =
                IntStream.range(0, trials).mapToObj(channels.ofTrial()).toList();
        double power = draws.stream().mapToDouble(Channels::power).average().orElseThrow();
        Channels drawn = new Channels(
                channels.label(), channels.identity(), channels.antennas(), channels.subcarriers(), power, draws::get);
        EstimatorSettings settings = Contender.settings(algorithm);
        StateEvolution evolution =
                new StateEvolution(Link.seeded(drawn.antennas(), drawn.subcarriers(), 1, seed), settings, draws);
        OptionalInt enough = evolution.trainingLengthFor(targetNmseDb, snrDb);
        int length = enough.orElse(drawn.antennas());
        Scene scene = new Scene(drawn, length, snrDb);
        Contender contender = Contender.blind(algorithm);
        Tally tally = new Tally(scene, contender, contender.run().apply(Batch.draw(scene, seed, 0, trials)));
        return new TrainingPlan(
                enough.isPresent(),
                length,
                evolution.nmseDb(length, snrDb)[settings.maxIterations() - 1],
                tally.finalDb(),
                tally.diverged());
    }
}
