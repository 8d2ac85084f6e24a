package org.stcs.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.estimator.solver.Algorithm;

/** The estimators on links other than the paper's, for channels off the grid. */
class AnyLinkTest {
    private static final EstimatorSettings DEFAULTS = EstimatorSettings.defaults();
    private static final int USERS = 6;

    /** Means over some users, each from cold. */
    private record Score(double nmseDb, double predictedDb, double worstDb, int reliable) {}

    private static Score score(Link link, EstimatorSettings settings, double snrDb) {
        double error = 0;
        double predicted = 0;
        double worst = Double.NEGATIVE_INFINITY;
        int reliable = 0;
        for (int seed = 0; seed < USERS; seed++) {
            Clusters user =
                    new Clusters(link, seed, 0.3 / link.model().subcarriers().usualSpacing());
            Estimate estimate = Signals.estimate(link, settings, user.observe(0, snrDb));
            double own = Signals.nmseDb(estimate.channel(), user.truth());
            error += Math.pow(10, own / 10) / USERS;
            predicted += Math.pow(10, estimate.predictedNmseDb() / 10) / USERS;
            worst = Math.max(worst, own);
            reliable += estimate.isReliable() ? 1 : 0;
        }
        return new Score(10 * Math.log10(error), 10 * Math.log10(predicted), worst, reliable);
    }

    private static float[] matrixOf(Link link, int patterns, float scale) {
        int columns = link.pilotsPerSubcarrier() ? link.subcarriers() : 1;
        int row = 2 * link.antennas();
        float[] matrix = new float[patterns * link.trainingLength() * columns * row];
        Pilots pilots = new Pilots(link);
        for (int index = 0; index < matrix.length / row; index++) {
            int slot = index / columns;
            float[] symbol = pilots.symbol(slot / link.trainingLength(), slot % link.trainingLength(), index % columns);
            for (int at = 0; at < row; at++) {
                matrix[index * row + at] = scale * symbol[at];
            }
        }
        return matrix;
    }

    static List<String> algorithms() {
        return EstimatorSettings.algorithms();
    }

    @ParameterizedTest
    @MethodSource("algorithms")
    void dftPilotsGivenAsAMatrixOfAnyScaleGiveTheSame(String algorithm) {
        Link seeded = Link.seeded(64, 16, 28, 1).withPilotHopping(true);
        Link given = Link.ofMatrix(64, 16, 28, 3, matrixOf(seeded, 3, 1000));
        ChannelEstimator first = new ChannelEstimator(seeded, DEFAULTS.withAlgorithm(algorithm));
        ChannelEstimator second = new ChannelEstimator(given, DEFAULTS.withAlgorithm(algorithm));
        Estimate expected = new Estimate(seeded);
        Estimate estimate = new Estimate(given);
        boolean[] received = new boolean[28];
        Arrays.fill(received, 2, 28, true);
        for (int block = 0; block < 3; block++) {
            first.estimate(block, new Clusters(seeded, 1).observe(block, 15), received, expected);
            second.estimate(block, new Clusters(given, 1).observe(block, 15), received, estimate);
            // Rounding can decide whether STCS-plus takes a path that is as weak as the noise.
            assertThat(Signals.nmseDb(estimate.channel(), expected.channel()))
                    .isLessThan(algorithm.equals("stcs-plus") ? -27 : -40);
            assertThat(estimate.noiseVariance() / 1e6)
                    .isCloseTo(expected.noiseVariance(), withinPercentage(algorithm.equals("stcs-plus") ? 5 : 1));
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("algorithms")
    void everyAlgorithmDoesAboutAsWellOnPhaseShifters(String algorithm) {
        EstimatorSettings settings = DEFAULTS.withAlgorithm(algorithm);
        UnaryOperator<Link> rich = link -> link.withPolarisations(2)
                .withReceiveAntennas(2)
                .withSubcarrierPositions(
                        IntStream.rangeClosed(-8, 8).filter(at -> at != 0).toArray())
                .withOutputSubcarriers(IntStream.rangeClosed(-8, 8).toArray());
        Score paper = score(rich.apply(Link.seeded(128, 16, 64, 1)), settings, 15);
        Score shifted = score(rich.apply(Link.designed("2-bit", 128, 16, 64, 1)), settings, 15);
        assertThat(paper.nmseDb).isLessThan(algorithm.equals("ls") ? -2.5 : -6);
        assertThat(shifted.nmseDb).isLessThan(paper.nmseDb + 2);
        assertThat(shifted.predictedDb).isCloseTo(shifted.nmseDb, within(2.5));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void shuffledSubcarriersGiveTheOrderedResult(boolean bySubcarrier) {
        Link seeded = Link.designed("2-bit", 32, 12, 14, 1).withPilotsPerSubcarrier(bySubcarrier);
        float[] matrix = matrixOf(seeded, 1, 1);
        Link ordered = Link.ofMatrix(32, 12, 14, 1, matrix);
        int[] order = {6, 7, 8, 9, 11, 10, 0, 1, 2, 3, 5, 4};
        Link shuffled = Link.ofMatrix(32, 12, 14, 1, bySubcarrier ? reordered(matrix, order, 32) : matrix)
                .withSubcarrierPositions(
                        Arrays.stream(order).map(at -> 3 * at - 18).toArray());
        float[] observations = new Clusters(ordered, 1).observe(0, 15);
        assertThat(Signals.estimate(shuffled, DEFAULTS, reordered(observations, order, 1))
                        .channel())
                .isEqualTo(reordered(
                        Signals.estimate(ordered, DEFAULTS, observations).channel(), order, 32));
    }

    /** Along the subcarriers of an array of shape (..., P, inner). */
    private static float[] reordered(float[] values, int[] order, int inner) {
        float[] result = new float[values.length];
        for (int row = 0; row < values.length / (2 * inner); row++) {
            int from = row - row % order.length + order[row % order.length];
            System.arraycopy(values, 2 * inner * from, result, 2 * inner * row, 2 * inner);
        }
        return result;
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"10,false", "25,false", "15,true"})
    void aGapAtDcIsEstimatedAsWellAsThePilots(double snrDb, boolean bySubcarrier) {
        Link even = Link.seeded(128, 29, 52, 1).withPilotsPerSubcarrier(bySubcarrier);
        Link link = even.withSubcarrierPositions(
                IntStream.range(-16, 16).filter(at -> Math.abs(at) > 1).toArray());
        double onPilots = score(link, DEFAULTS, snrDb).nmseDb;
        assertThat(onPilots).isLessThan(score(even, DEFAULTS, snrDb).nmseDb + 1);
        assertThat(score(link.withOutputSubcarriers(new int[] {-1, 0, 1}), DEFAULTS, snrDb).nmseDb)
                .isLessThan(onPilots + 1.5);
    }

    @ParameterizedTest
    @CsvSource({"1,1,10,0", "1,4,10,4", "4,4,10,2", "32,32,10,5", "32,32,40,-1"})
    void cleansAndInterpolatesMeasuredCsi(int antennas, int trainingLength, double snrDb, double leastGainDb) {
        Link link = Link.designed("antennas", antennas, 64, trainingLength, 0)
                .withSubcarrierPositions(
                        IntStream.range(0, 64).map(at -> 4 * at).toArray())
                .withOutputSubcarriers(IntStream.range(0, 256).toArray());
        Score score = score(link, DEFAULTS, snrDb);
        assertThat(score.nmseDb).isLessThan(-snrDb - leastGainDb);
        assertThat(score.predictedDb - score.nmseDb).isBetween(-3.0, 4.0);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 8, 14, 51})
    void pilotsThatDifferBySubcarrierBeatCommonOnesAndNeverDoHarm(int trainingLength) {
        Link common = Link.seeded(128, 32, trainingLength, 1);
        Score differing = score(common.withPilotsPerSubcarrier(true), DEFAULTS, 10);
        assertThat(differing.nmseDb).isLessThanOrEqualTo(score(common, DEFAULTS, 10).nmseDb);
        assertThat(differing.worstDb).isLessThan(0.5);
        assertThat(differing.predictedDb).isCloseTo(differing.nmseDb, within(3.0));
    }

    @ParameterizedTest
    @CsvSource({"1,1,stcs-ds", "1,4,stcs-ds", "4,8,omp", "32,24,stcs-ds"})
    void aScramblingSequenceCostsNothing(int antennas, int trainingLength, String algorithm) {
        Link seeded = Link.designed("2-bit", antennas, 16, trainingLength, 1).withPilotHopping(true);
        float[] common = matrixOf(seeded, 2, 1);
        float[] matrix = new float[16 * common.length];
        for (int row = 0; row < matrix.length / (2 * antennas); row++) {
            double cycles = row % 16 == 0 ? 0 : Math.sqrt(row);
            float[] symbol = Arrays.copyOfRange(common, 2 * antennas * (row / 16), 2 * antennas * (row / 16 + 1));
            System.arraycopy(Signals.turned(symbol, n -> cycles), 0, matrix, 2 * antennas * row, 2 * antennas);
        }
        Link scrambled = Link.ofMatrix(antennas, 16, trainingLength, 2, matrix).withReceiveAntennas(2);
        Link plain = Link.ofMatrix(antennas, 16, trainingLength, 2, common).withReceiveAntennas(2);
        float[] observations = new Clusters(plain, 1).observe(1, 20);
        float[] sent = Signals.turned(
                observations, at -> at % 16 == 0 ? 0 : Math.sqrt(16.0 * (trainingLength + at / 32) + at % 16));
        boolean[] received = new boolean[trainingLength];
        Arrays.fill(received, true);
        Estimate expected = new Estimate(plain);
        Estimate estimate = new Estimate(scrambled);
        new ChannelEstimator(plain, DEFAULTS.withAlgorithm(algorithm)).estimate(1, observations, received, expected);
        new ChannelEstimator(scrambled, DEFAULTS.withAlgorithm(algorithm)).estimate(1, sent, received, estimate);
        assertThat(Signals.nmseDb(expected.channel(), new Clusters(plain, 1).truth()))
                .isLessThan(-5);
        assertThat(Signals.nmseDb(estimate.channel(), expected.channel())).isLessThan(-40);
    }

    @ParameterizedTest
    @CsvSource({"2,32,4", "4,32,8", "32,1,16"})
    void smallLinksWithPilotsThatDifferBySubcarrierAreStillEstimated(int antennas, int subcarriers, int slots) {
        Link link = Link.designed("3-bit", antennas, subcarriers, slots, 1).withPilotsPerSubcarrier(true);
        Score score = score(link, DEFAULTS, 20);
        assertThat(score.nmseDb).isLessThan(subcarriers == 1 ? -3 : -10);
        assertThat(score.predictedDb).isGreaterThan(score.nmseDb - 3);
    }

    @ParameterizedTest
    @CsvSource({"stcs-ds,false,0.2", "turbo-cs,false,1", "stcs-ds,true,0", "stcs-fs,true,-0.3"})
    void receiveAntennasGainFromEachOtherUnlessTheyAreAlike(String algorithm, boolean alike, double leastGainDb) {
        Link one = Link.seeded(128, 16, 36, 1);
        Link four = one.withReceiveAntennas(4);
        EstimatorSettings settings = DEFAULTS.withAlgorithm(algorithm);
        double gainDb = 0;
        for (int seed = 0; seed < USERS; seed++) {
            float[] truth = new Clusters(four, seed).truth();
            int size = truth.length / 4;
            for (int receiver = 1; alike && receiver < 4; receiver++) {
                System.arraycopy(truth, 0, truth, receiver * size, size);
            }
            float[] observations = Signals.observe(four, 0, truth, 10);
            float[] apart = new float[truth.length];
            for (int receiver = 0; receiver < 4; receiver++) {
                float[] own = new float[observations.length / 4];
                for (int slot = 0; slot < 36; slot++) {
                    System.arraycopy(observations, 32 * (4 * slot + receiver), own, 32 * slot, 32);
                }
                System.arraycopy(Signals.estimate(one, settings, own).channel(), 0, apart, receiver * size, size);
            }
            float[] together = Signals.estimate(four, settings, observations).channel();
            gainDb += (Signals.nmseDb(apart, truth) - Signals.nmseDb(together, truth)) / USERS;
        }
        assertThat(gainDb).isGreaterThan(leastGainDb);
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("algorithms")
    void pilotsThatMissPartOfTheChannelAreFlagged(String algorithm) {
        float[] everySecond = new float[2 * 32 * 64];
        for (int slot = 0; slot < 32; slot++) {
            everySecond[2 * (64 * slot + 2 * slot)] = 1;
        }
        for (Link link :
                List.of(Link.designed("dft-beams", 64, 16, 24, 1), Link.ofMatrix(64, 16, 32, 1, everySecond))) {
            assertThat(score(link, DEFAULTS.withAlgorithm(algorithm), 30).reliable)
                    .isZero();
        }
    }

    @Test
    void whatWasNotSentIsIgnored() {
        float[] matrix = matrixOf(Link.designed("2-bit", 16, 8, 12, 1).withPilotsPerSubcarrier(true), 1, 1);
        IntStream.range(0, 96)
                .filter(row -> row % 3 == 0 || row < 8)
                .forEach(row -> Arrays.fill(matrix, 32 * row, 32 * row + 32, 0));
        Link link = Link.ofMatrix(16, 8, 12, 1, matrix);
        float[] observations = new Clusters(link, 1).observe(0, 20);
        Estimate clean = Signals.estimate(link, DEFAULTS, observations);
        IntStream.range(0, 96).filter(row -> row % 3 == 0 || row < 8).forEach(row -> observations[2 * row] = Float.NaN);
        assertThat(Signals.estimate(link, DEFAULTS, observations).channel()).isEqualTo(clean.channel());
        assertThat(clean.rowsUsed()).isEqualTo(11);
        assertThat(Signals.nmseDb(clean.channel(), new Clusters(link, 1).truth()))
                .isLessThan(-4);
    }

    @ParameterizedTest
    @CsvSource({"2-bit,false", "dft-rp,true"})
    void aCarrierOffsetIsRemoved(String design, boolean bySubcarrier) {
        Link link = Link.designed(design, 128, 16, 52, 1)
                .withPilotsPerSubcarrier(bySubcarrier)
                .withReceiveAntennas(2);
        Clusters user = new Clusters(link, 2);
        float[] clean = user.observe(0, 15);
        Estimate estimate = Signals.estimate(link, DEFAULTS, Signals.withOffset(link, clean, 0.07));
        assertThat(estimate.carrierOffset()).isCloseTo(0.07, within(1e-3));
        assertThat(Signals.nmseDb(estimate.channel(), user.truth()))
                .isLessThan(
                        Signals.nmseDb(Signals.estimate(link, DEFAULTS, clean).channel(), user.truth()) + 1);
    }

    @net.jqwik.api.Tag("slow")
    @Property(tries = 400, seed = "1")
    void anyBitsOnAnyLinkGiveAFiniteEstimate(@ForAll long seed, @ForAll boolean scalar) {
        Random random = new Random(seed);
        Link link = AnyLinks.draw(random);
        List<Algorithm> able = EstimatorSettings.ALGORITHMS.stream()
                .filter(algorithm -> algorithm.unmetNeed(link.model()).isEmpty())
                .toList();
        String name =
                able.get(random.nextBoolean() ? 0 : random.nextInt(able.size())).name();
        ChannelEstimator estimator = new ChannelEstimator(
                link, DEFAULTS.withAlgorithm(name).withScalarKernel(scalar).withHorizon(random.nextInt(2)));
        Estimate estimate = new Estimate(link);
        Clusters user = new Clusters(link, seed);
        boolean[] received = new boolean[link.trainingLength()];
        for (int block = 0; block < 6; block++) {
            float[] observations = user.observe(block, random.nextInt(120) - 10);
            int damage = random.nextInt(8);
            Scene.damage(observations, damage, random);
            for (int slot = 0; slot < received.length; slot++) {
                received[slot] = random.nextInt(8) > 0;
            }
            estimator.estimate(block, observations, received, estimate);
            double total = estimate.noiseVariance() + estimate.predictedNmseDb();
            for (float value : estimate.channel()) {
                total += value;
            }
            assertThat(total)
                    .as("%s on %s, block %d, damage %d", name, link, block, damage)
                    .isFinite();
            assertThat(estimate.predictedNmseDb()).isLessThanOrEqualTo(0);
        }
    }
}
