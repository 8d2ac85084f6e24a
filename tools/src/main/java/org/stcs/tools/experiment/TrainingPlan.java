package org.stcs.tools.experiment;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.estimator.evolution.StateEvolution;

/**
 * The training length that a target needs, and what a simulation at that length gives on the same frozen channels.
 *
 * @param reachable whether the target is met. If not, the length is the longest that was tried.
 * @param predictedNmseDb by state evolution, or empty if the length was found by simulation
 */
public record TrainingPlan(
        boolean reachable, int trainingLength, OptionalDouble predictedNmseDb, double simulatedNmseDb, long diverged) {
    /** State evolution is a limit for large arrays. */
    private static final int MIN_EVOLUTION_ANTENNAS = 8;

    /** Refuses an algorithm that cannot take the link, with an {@link IllegalArgumentException}. */
    public static TrainingPlan find(
            Channels channels, String algorithm, double targetNmseDb, double snrDb, int trials, long seed) {
        Contender.settings(algorithm).checkedFor(channels.link());
        List<float[]> draws =
                IntStream.range(0, trials).mapToObj(channels::truth).toList();
        Search search = new Search(channels.withPower(Channels.meanPower(draws)), algorithm, snrDb, trials, seed);
        return followsStateEvolution(channels.link())
                ? search.byStateEvolution(draws, targetNmseDb)
                : search.bySimulation(targetNmseDb);
    }

    /** State evolution assumes randomly permuted DFT pilots, and that angle and delay are both DFTs of the channel. */
    private static boolean followsStateEvolution(Link link) {
        int[] positions = link.subcarrierPositions();
        boolean evenlySpaced = IntStream.range(1, positions.length)
                .allMatch(at -> positions[at] - positions[at - 1] == positions[1] - positions[0]
                        && positions[1] > positions[0]);
        return link.pilotSeed().isPresent()
                && link.model().hasDftPilots()
                && !link.pilotsPerSubcarrier()
                && evenlySpaced
                && Arrays.equals(link.outputSubcarriers(), positions)
                && link.polarisations() == 1
                && link.receiveAntennas() == 1
                && link.calibration().isEmpty()
                && link.antennas() >= MIN_EVOLUTION_ANTENNAS;
    }

    private record Search(Channels channels, String algorithm, double snrDb, int trials, long seed) {
        TrainingPlan byStateEvolution(List<float[]> draws, double targetNmseDb) {
            EstimatorSettings settings = Contender.settings(algorithm);
            Link link = channels.link();
            Link sizes = Link.seeded(link.antennas(), link.subcarriers(), 1, seed)
                    .withArray(link.arrayRows(), link.arrayColumns());
            StateEvolution evolution = new StateEvolution(sizes, settings, draws);
            int longest = channels.longestTraining();
            OptionalInt least = evolution.trainingLengthFor(targetNmseDb, snrDb);
            int length = Math.min(least.orElse(longest), longest);
            Tally tally = simulate(length);
            return new TrainingPlan(
                    least.equals(OptionalInt.of(length)),
                    length,
                    OptionalDouble.of(evolution.nmseDb(length, snrDb)[settings.maxIterations() - 1]),
                    tally.finalDb(),
                    tally.diverged());
        }

        /** Bisects, so the length that it finds meets the target, and one slot less does not. */
        TrainingPlan bySimulation(double targetNmseDb) {
            int enough = channels.longestTraining();
            Tally best = simulate(enough);
            boolean reachable = best.finalDb() <= targetNmseDb;
            int tooShort = 0;
            while (reachable && enough - tooShort > 1) {
                int middle = (tooShort + enough) / 2;
                Tally tally = channels.takesTraining(middle) ? simulate(middle) : null;
                if (tally != null && tally.finalDb() <= targetNmseDb) {
                    enough = middle;
                    best = tally;
                } else {
                    tooShort = middle;
                }
            }
            return new TrainingPlan(reachable, enough, OptionalDouble.empty(), best.finalDb(), best.diverged());
        }

        private Tally simulate(int length) {
            Scene scene = new Scene(channels, length, snrDb);
            Contender contender = Contender.blind(algorithm);
            return new Tally(scene, contender, contender.run().apply(Batch.draw(scene, seed, 0, trials)));
        }
    }
}
