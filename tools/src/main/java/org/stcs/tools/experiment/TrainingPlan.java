package org.stcs.tools.experiment;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.estimator.evolution.StateEvolution;
import org.stcs.estimator.turbo.TurboAlgorithms;

/**
 * The training length that a target needs, and what a simulation at that length gives on the same channels.
 *
 * @param reachable whether the target is met. If not, the length is the best that was tried.
 * @param predictedNmseDb by state evolution, or empty if the length was found by simulation
 */
public record TrainingPlan(
        boolean reachable, int trainingLength, OptionalDouble predictedNmseDb, double simulatedNmseDb, long diverged) {
    /** State evolution holds for large arrays, so a smaller one is simulated. */
    private static final int MIN_EVOLUTION_ANTENNAS = 8;

    /** Refuses an algorithm that cannot take the link, with an {@link IllegalArgumentException}. */
    public static TrainingPlan find(
            Channels channels, String algorithm, double targetNmseDb, double snrDb, int trials, long seed) {
        Scheme.settings(algorithm).checkedFor(channels.link());
        List<float[]> draws =
                IntStream.range(0, trials).mapToObj(channels::truth).toList();
        Search search = new Search(channels.withPower(Channels.meanPower(draws)), algorithm, snrDb, trials, seed);
        boolean turbo = TurboAlgorithms.structureOf(algorithm).isPresent();
        return turbo && channels.speedKmh().isEmpty() && followsStateEvolution(channels.link())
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
            EstimatorSettings settings = Scheme.settings(algorithm);
            Link link = channels.link();
            Link sizes = Link.seeded(link.antennas(), link.subcarriers(), 1, seed)
                    .withArray(link.arrayRows(), link.arrayColumns());
            StateEvolution evolution = new StateEvolution(sizes, settings, draws);
            int longest = channels.longestTraining();
            OptionalInt least = evolution.trainingLengthFor(targetNmseDb, snrDb);
            int length = Math.min(least.orElse(longest), longest);
            PointResult result = simulate(length);
            return new TrainingPlan(
                    least.equals(OptionalInt.of(length)),
                    length,
                    OptionalDouble.of(evolution.nmseDb(length, snrDb)[settings.maxIterations() - 1]),
                    result.finalDb(),
                    result.diverged());
        }

        /**
         * Under motion, long training also raises the error. So this doubles the length until the target is met, and
         * then bisects. The length that it finds meets the target, and one slot less does not.
         */
        TrainingPlan bySimulation(double targetNmseDb) {
            int longest = channels.longestTraining();
            int enough = channels.speedKmh().isPresent() ? 1 : longest;
            int tooShort = 0;
            PointResult best = simulate(allowedFrom(enough, longest));
            while (best.finalDb() > targetNmseDb && enough < longest) {
                tooShort = enough;
                enough = Math.min(2 * enough, longest);
                PointResult result = simulate(allowedFrom(enough, longest));
                best = result.finalDb() < best.finalDb() ? result : best;
            }
            boolean reachable = best.finalDb() <= targetNmseDb;
            while (reachable && best.scenario().trainingLength() - tooShort > 1) {
                int middle = (tooShort + best.scenario().trainingLength()) / 2;
                PointResult result = channels.takesTraining(middle) ? simulate(middle) : null;
                if (result != null && result.finalDb() <= targetNmseDb) {
                    best = result;
                } else {
                    tooShort = middle;
                }
            }
            return new TrainingPlan(
                    reachable,
                    best.scenario().trainingLength(),
                    OptionalDouble.empty(),
                    best.finalDb(),
                    best.diverged());
        }

        /** Returns the shortest length from that one on that the pilots allow. */
        private int allowedFrom(int length, int longest) {
            return IntStream.range(length, longest)
                    .filter(channels::takesTraining)
                    .findFirst()
                    .orElse(longest);
        }

        private PointResult simulate(int length) {
            boolean moves = channels.speedKmh().isPresent();
            Scenario scenario =
                    moves ? Scenario.tracked(channels, length, snrDb) : new Scenario(channels, length, snrDb);
            Scheme scheme = Scheme.blind(algorithm);
            // A trial of a moving user is long, so each is a batch of its own and they run in parallel.
            int size = moves ? 1 : trials;
            List<Trial> all = IntStream.range(0, trials / size)
                    .parallel()
                    .mapToObj(batch -> scheme.run().apply(Batch.draw(scenario, seed, batch, size)))
                    .flatMap(List::stream)
                    .toList();
            return new PointResult(scenario, scheme, all);
        }
    }
}
