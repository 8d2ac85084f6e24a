package org.stcs.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.estimator.channel.ChannelModels;

/** What STCS-plus reports of a channel, and what it does where its model of paths is wrong. */
class PathsTest {
    private static final EstimatorSettings PLUS = EstimatorSettings.defaults().withAlgorithm("stcs-plus");

    /** Amplitude, row step, column step, delay and Doppler shift. */
    private static final double[][] RAYS = {{1, 0.21, -0.337, 0.0513, 0.0021}, {0.5, -0.1, 0.118, 0.0207, -0.0009}};

    private static float[] rays(Link link, int[] positions, double slot) {
        float[] channel = new float[2 * positions.length * link.antennas()];
        for (int at = 0; at < channel.length / 2; at++) {
            int row = at % link.antennas() / link.arrayColumns();
            for (double[] ray : RAYS) {
                double cycles = ray[1] * row
                        + ray[2] * (at % link.arrayColumns())
                        - ray[3] * positions[at / link.antennas()]
                        + ray[4] * slot;
                channel[2 * at] += (float) (ray[0] * Math.cos(2 * Math.PI * cycles));
                channel[2 * at + 1] += (float) (ray[0] * Math.sin(2 * Math.PI * cycles));
            }
        }
        return channel;
    }

    /** The last of some blocks of the two rays, at 20 dB. */
    private static Estimate follow(Link link, int blocks) {
        ChannelEstimator estimator = new ChannelEstimator(link, PLUS);
        Estimate estimate = new Estimate(link);
        Pilots pilots = new Pilots(link);
        Random noise = new Random(1);
        float[] heard = new float[2 * link.trainingLength() * link.slotSize()];
        for (int block = 0; block < blocks; block++) {
            for (int slot = 0; slot < link.trainingLength(); slot++) {
                int time = block * link.blockPeriod().orElse(link.trainingLength()) + slot;
                pilots.observeSlot(block, slot, rays(link, link.subcarrierPositions(), time), heard);
            }
            IntStream.range(0, heard.length).forEach(at -> heard[at] += (float) (0.07 * noise.nextGaussian()));
            estimator.estimate(block, heard, estimate);
        }
        return estimate;
    }

    /** Two slots say nothing of a Doppler shift, so there it must come from the turn between blocks. */
    @ParameterizedTest
    @CsvSource({"24,false", "2,true"})
    void pathsAreReportedInPhysicalUnits(int trainingLength, boolean bySubcarrier) {
        Link link = Link.designed("2-bit", 64, 32, trainingLength, 1)
                .withPilotsPerSubcarrier(bySubcarrier)
                .withArray(4, 16)
                .withSubcarrierPositions(
                        IntStream.range(0, 32).map(at -> 4 * at - 60).toArray())
                .withBlockPeriod(70)
                .withSlotRateHz(14_000)
                .withSubcarrierSpacingHz(30_000);
        List<PropagationPath> paths = follow(link, 10).paths();
        for (int index = 0; index < RAYS.length; index++) {
            PropagationPath path = paths.get(index);
            double[] ray = RAYS[index];
            assertThat(path.power()).isCloseTo(ray[0] * ray[0] / 1.25, within(0.03));
            assertThat(path.rowStep()).isCloseTo(ray[1], within(0.1 / 4));
            assertThat(path.columnStep()).isCloseTo(ray[2], within(0.1 / 16));
            assertThat(path.delaySeconds().orElseThrow()).isCloseTo(ray[3] / 30_000, within(0.1 / 128 / 30_000));
            assertThat(path.dopplerHz().orElseThrow()).isCloseTo(ray[4] * 14_000, within(1.0));
        }
    }

    @Test
    void theErrorIsLargerWherePilotsAreFarAway() {
        Link link = Link.seeded(64, 16, 32, 1).withOutputSubcarriers(new int[] {8, 60});
        Drive drive = Drive.of(link, ChannelModels.URBAN_MACRO.frozen(link, 0), 1, 10, 1);
        Estimate estimate = drive.run(PLUS).get(0);
        assertThat(estimate.predictedNmseDb(1)).isGreaterThan(estimate.predictedNmseDb(0) + 1);
        assertThat(estimate.paths().get(0).delaySeconds()).isEmpty();

        Estimate other = drive.run(EstimatorSettings.defaults()).get(0);
        assertThat(other.paths()).isEmpty();
        assertThat(other.predictedNmseDb(1)).isEqualTo(other.predictedNmseDb());
    }

    @Test
    void aCombOfSubcarriersForEachAntennaTakesTheShortestDelays() {
        float[] matrix = new float[2 * 8 * 32 * 32];
        for (int row = 0; row < 8 * 32; row++) {
            matrix[2 * (32 * row + 4 * (row / 32) + row % 4)] = 1;
        }
        List<PropagationPath> paths =
                follow(Link.ofMatrix(32, 32, 8, 1, matrix), 1).paths();
        assertThat(paths.get(0).delay()).isCloseTo(RAYS[0][3], within(0.01));
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.0014, -0.036, 0.31})
    void aCarrierOffsetIsRemovedAndNoneIsMadeUp(double offset) {
        Link link = Link.seeded(128, 16, 64, 1).withPilotHopping(true);
        Clusters user = new Clusters(link, 3);
        ChannelEstimator estimator = new ChannelEstimator(link, PLUS);
        Estimate estimate = new Estimate(link);
        for (int block = 0; block < (offset == 0 ? 200 : 4); block++) {
            estimator.estimate(block, Signals.withOffset(link, user.observe(block, 20), offset), estimate);
            assertThat(estimate.carrierOffset()).isCloseTo(offset, within(3e-4));
            assertThat(Signals.nmseDb(estimate.channel(), user.truth())).isLessThan(-22);
        }
    }

    /** Gaussian in every direction, on the first few delay taps or on all. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"26,3,1", "51,3,1", "26,16,1", "32,1,1", "4,1,8", "8,1,8", "12,1,8", "16,1,8", "16,3,4"})
    void aChannelWithNoPathsIsNotCalledBetterThanItIs(int trainingLength, int taps, int channels) {
        for (int seed = 1; seed <= channels; seed++) {
            checkWithoutPaths(Link.seeded(64, 16, trainingLength, seed), taps, new Random(seed * taps));
        }
    }

    private static void checkWithoutPaths(Link link, int taps, Random random) {
        float[] channel = new float[2 * link.channelSize()];
        for (int at = 0; at < taps * 64; at++) {
            double[] value = {random.nextGaussian() / Math.sqrt(taps), 2 * Math.PI * random.nextDouble()};
            for (int subcarrier = 0; subcarrier < 16; subcarrier++) {
                double phase = value[1] - 2 * Math.PI * subcarrier * Math.floorDiv(at, 64) / 16;
                channel[2 * (64 * subcarrier + at % 64)] += (float) (value[0] * Math.cos(phase));
                channel[2 * (64 * subcarrier + at % 64) + 1] += (float) (value[0] * Math.sin(phase));
            }
        }
        ChannelEstimator estimator = new ChannelEstimator(link, PLUS);
        Estimate estimate = new Estimate(link);
        for (int block = 0; block < 12; block++) {
            estimator.estimate(block, Signals.observe(link, block, channel, 20), estimate);
            double nmseDb = Signals.nmseDb(estimate.channel(), channel);
            // No predicted NMSE is above 0 dB.
            assertThat(estimate.predictedNmseDb()).isGreaterThan(Math.min(nmseDb, 0) - 3);
            assertThat(estimate.isReliable() && nmseDb > -4).isFalse();
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"1,false", "32,false", "32,true"})
    void noiseAloneIsNeverReliable(int subcarriers, boolean bySubcarrier) {
        Link link = Link.seeded(64, subcarriers, 16, 1).withPilotsPerSubcarrier(bySubcarrier);
        ChannelEstimator estimator = new ChannelEstimator(link, PLUS);
        Estimate estimate = new Estimate(link);
        Random random = new Random(1);
        float[] heard = new float[2 * 16 * subcarriers];
        boolean[] reliable = new boolean[200];
        for (int block = 0; block < reliable.length; block++) {
            IntStream.range(0, heard.length).forEach(at -> heard[at] = (float) random.nextGaussian());
            estimator.estimate(block, heard, estimate);
            reliable[block] = estimate.isReliable();
        }
        assertThat(reliable).containsOnly(false);
    }
}
