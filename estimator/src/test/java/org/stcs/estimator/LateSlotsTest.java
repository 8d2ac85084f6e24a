package org.stcs.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.estimator.channel.ChannelModels;
import org.stcs.estimator.front.SlotSelector;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.solver.Outcome;
import org.stcs.estimator.solver.Solver;
import org.stcs.estimator.solver.Workspace;
import org.stcs.estimator.tile.Tile;

/** A steady stream's estimate is made from a block's leading slots, and then updated with its last ones. */
class LateSlotsTest {
    private static final int BLOCKS = 12;
    private static final int LAST = BLOCKS - 1;
    private static final Link LINK = Link.seeded(192, 16, 96, 1).withPilotHopping(true);

    private static Drive drive(Link link, String algorithm, long seed) {
        double speedKmh = algorithm.equals("stcs-plus") ? 30 : 2;
        return Drive.of(link, ChannelModels.named("scm-urban-macro").moving(link, speedKmh), BLOCKS, 10, seed);
    }

    private static EstimatorSettings settings(String algorithm) {
        return EstimatorSettings.defaults().withAlgorithm(algorithm);
    }

    private static boolean[] allSlots(Link link) {
        boolean[] all = new boolean[link.trainingLength()];
        Arrays.fill(all, true);
        return all;
    }

    private static ChannelEstimator beforeLastBlock(Drive drive, String algorithm) {
        ChannelEstimator estimator = new ChannelEstimator(LINK, settings(algorithm));
        Estimate estimate = new Estimate(LINK);
        IntStream.range(0, LAST)
                .forEach(block -> estimator.estimate(block, drive.observations().get(block), estimate));
        return estimator;
    }

    /** The same solver, given each block whole. */
    private static List<Estimate> solvedWhole(Drive drive, EstimatorSettings settings) {
        Kernels kernels = Kernels.fastest();
        Solver solver = Solvers.of(drive.link(), settings, kernels, new Workspace());
        SlotSelector selector = new SlotSelector(kernels, drive.link().model());
        boolean[] all = allSlots(drive.link());
        List<Estimate> estimates = new ArrayList<>();
        for (int block = 0; block < BLOCKS; block++) {
            Estimate estimate = new Estimate(drive.link());
            Outcome outcome = new Outcome();
            outcome.details = estimate.details();
            selector.load(block, drive.observations().get(block), all, outcome.details.faults);
            solver.solve(selector.training, estimate.channel(), outcome);
            solver.learn();
            estimate.describe(block, all.length, outcome.iterations, outcome.warm);
            estimate.rate(outcome.noiseVariance, 10 * Math.log10(outcome.predictedNmse), 0);
            estimates.add(estimate);
        }
        return estimates;
    }

    /**
     * The earlier blocks are split as usual, since rounding could otherwise lead to other paths. A silent block keeps the state,
     * and the one after it is never split.
     */
    private static Estimate lastSolvedWhole(Drive drive, String algorithm) {
        ChannelEstimator estimator = beforeLastBlock(drive, algorithm);
        float[] observations = drive.observations().get(LAST);
        estimator.estimate(LAST, new float[observations.length], new Estimate(LINK));
        Estimate estimate = new Estimate(LINK);
        estimator.prepare(LAST, observations, allSlots(LINK), estimate);
        assertThat(estimate.rowsUsed()).isZero();
        estimator.estimate(LAST, observations, estimate);
        return estimate;
    }

    @ParameterizedTest
    @CsvSource({"stcs-ds, line", "stcs-ds, panel", "stcs-ds, calibrated", "stcs-plus, line", "stcs-plus, panel"})
    void isAsGoodAsSolvingTheWholeBlock(String algorithm, String array) {
        float[] gains = Signals.turned(Tile.realFactors(LINK.antennas(), 0.7), antenna -> 0.37 * antenna * antenna);
        Link link =
                switch (array) {
                    case "panel" -> LINK.withPolarisations(2).withArray(2, 48).withReceiveAntennas(2);
                    case "calibrated" -> LINK.withCalibration(gains);
                    default -> LINK;
                };
        Drive drive = drive(link, algorithm, 1);
        List<Estimate> split = drive.run(settings(algorithm)).subList(4, BLOCKS);
        List<Estimate> whole = solvedWhole(drive, settings(algorithm)).subList(4, BLOCKS);
        assertThat(drive.nmseDb(split)).isLessThan(drive.nmseDb(whole) + 0.2);
        assertThat(Drive.predictedDb(split)).isCloseTo(Drive.predictedDb(whole), within(0.4));
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"stcs-ds, 0, 0", "stcs-ds, 0.013, 0", "stcs-ds, -0.002, 1.3", "stcs-plus, 0, 0", "stcs-plus, 0.013, 1.3"
    })
    void theLateSlotsLowerTheErrorUnderOffsetsToo(String algorithm, double cyclesPerSlot, double delayInTaps) {
        Drive drive = drive(LINK, algorithm, 2);
        int subcarriers = LINK.subcarriers();
        for (int block = 0; block < BLOCKS; block++) {
            double delay = block < 5 ? 0 : -delayInTaps / subcarriers;
            float[] delayed = Signals.turned(drive.observations().get(block), at -> delay * (at % subcarriers));
            drive.observations().set(block, Signals.withOffset(LINK, delayed, cyclesPerSlot));
            drive.truths().set(block, Signals.turned(drive.truths().get(block), at -> delay * (at / LINK.antennas())));
        }
        Estimate with = last(drive, algorithm, received -> {}, values -> values);
        int leading = new ChannelEstimator(LINK, settings(algorithm)).leadingRows();
        Estimate without = last(
                drive, algorithm, received -> Arrays.fill(received, leading, received.length, false), values -> values);
        assertThat(without.rowsUsed()).isEqualTo(leading);
        assertThat(with.rowsUsed()).isEqualTo(LINK.trainingLength());
        assertThat(drive.alignedNmse(with)).isLessThan(0.995 * drive.alignedNmse(without));
        assertThat(drive.alignedNmse(without)).isLessThan(0.1);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "stcs-ds, impulse",
        "stcs-ds, nan",
        "stcs-ds, gain",
        "stcs-ds, phase",
        "stcs-ds, stranger",
        "stcs-plus, impulse",
        "stcs-plus, nan",
        "stcs-plus, gain",
        "stcs-plus, phase",
        "stcs-plus, stranger"
    })
    void aFaultInTheLastSlotsGetsWhatTheWholeBlockWould(String algorithm, String fault) {
        Drive drive = drive(LINK, algorithm, 3);
        float[] stranger = drive(LINK, algorithm, 4).observations().get(LAST);
        float[] values = drive.observations().get(LAST);
        int slotFloats = 2 * LINK.slotSize();
        Random random = new Random(1);
        for (int at = values.length - 3 * slotFloats; at < values.length; at++) {
            boolean lastSlot = at >= values.length - slotFloats;
            values[at] = switch (fault) {
                case "impulse" -> values[at] + (lastSlot ? 10 * (float) random.nextGaussian() : 0);
                case "nan" -> lastSlot ? Float.NaN : values[at];
                case "gain" -> 4 * values[at];
                case "phase" -> -values[at];
                default -> stranger[at];
            };
        }
        List<Estimate> split = drive.run(settings(algorithm)).subList(LAST, BLOCKS);
        List<Estimate> whole = List.of(lastSolvedWhole(drive, algorithm));
        assertThat(drive.nmseDb(split)).isLessThan(drive.nmseDb(whole) + 0.5);
        assertThat(Drive.predictedDb(split)).isCloseTo(Drive.predictedDb(whole), within(1.0));
        assertThat(split.get(0).details().faults.badSlots)
                .isEqualTo(whole.get(0).details().faults.badSlots);
    }

    @ParameterizedTest
    @ValueSource(strings = {"stcs-ds", "stcs-plus"})
    void aNewUserStartsCold(String algorithm) {
        Drive drive = drive(LINK, algorithm, 5);
        Clusters other = new Clusters(LINK, 6);
        Estimate estimate = last(drive, algorithm, received -> {}, values -> other.observe(LAST, 10));
        assertThat(estimate.warmStarted()).isFalse();
        assertThat(Signals.nmseDb(estimate.channel(), other.truth())).isLessThan(-8);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"stcs-ds", "stcs-plus"})
    void warmingTheCachesChangesNoBit(String algorithm) {
        Drive drive = drive(LINK, algorithm, 5);
        ChannelEstimator estimator = new ChannelEstimator(LINK, settings(algorithm));
        Estimate estimate = new Estimate(LINK);
        boolean[] all = allSlots(LINK);
        int overwritten = 0;
        for (Estimate expected : drive.run(settings(algorithm))) {
            float[] observations = drive.observations().get((int) expected.block());
            estimator.prepare(expected.block(), observations, all, estimate);
            estimate.channel()[0] = Float.NaN;
            estimator.warmCaches(estimate);
            overwritten += Float.isNaN(estimate.channel()[0]) ? 0 : 1;
            estimator.estimate(expected.block(), observations, all, estimate);
            assertThat(estimate.channel()).isEqualTo(expected.channel());
            assertThat(estimate.predictedNmseDb()).isEqualTo(expected.predictedNmseDb());
        }
        assertThat(overwritten).isPositive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"stcs-ds", "stcs-plus"})
    void aResetDropsWhatWasPrepared(String algorithm) {
        Drive drive = drive(LINK, algorithm, 5);
        ChannelEstimator estimator = beforeLastBlock(drive, algorithm);
        Estimate estimate = new Estimate(LINK);
        boolean[] all = allSlots(LINK);
        estimator.prepare(LAST, drive.observations().get(LAST), all, estimate);
        assertThat(estimate.rowsUsed()).isEqualTo(estimator.leadingRows());
        estimator.reset();
        estimator.estimate(0, drive.observations().get(0), estimate);
        assertThat(estimate.warmStarted()).isFalse();
        assertThat(drive.alignedNmse(estimate))
                .isCloseTo(drive.alignedNmse(drive.run(settings(algorithm)).get(0)), within(0.01));
    }

    @ParameterizedTest
    @ValueSource(strings = {"stcs-ds", "stcs-plus"})
    void aSilentBlockLeavesTheWarmStateAsItWas(String algorithm) {
        Drive drive = drive(LINK, algorithm, 5);
        Arrays.fill(drive.observations().get(LAST - 1), 0);
        List<Estimate> estimates = drive.run(settings(algorithm));
        assertThat(estimates.get(LAST - 1).isReliable()).isFalse();
        assertThat(estimates.get(LAST).warmStarted()).isTrue();
    }

    /** The last block's estimate, after a change to which of its slots arrive and to what they hold. */
    private static Estimate last(
            Drive drive, String algorithm, Consumer<boolean[]> loss, UnaryOperator<float[]> change) {
        ChannelEstimator estimator = beforeLastBlock(drive, algorithm);
        Estimate estimate = new Estimate(LINK);
        boolean[] received = allSlots(LINK);
        loss.accept(received);
        estimator.estimate(LAST, change.apply(drive.observations().get(LAST)), received, estimate);
        return estimate;
    }
}
