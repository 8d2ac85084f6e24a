package org.stcs.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/**
 * Every algorithm gives what release 1.0 gave on the links that it took. STCS-plus is another estimator than it was there, and
 * must be about as good or better. The table is never recorded again.
 */
class PinnedResultsTest {
    private static final int BLOCKS = 4;
    private static final double TOLERANCE_DB = 0.05;

    @ParameterizedTest
    @CsvFileSource(resources = "/pinned-1.0.csv", numLinesToSkip = 1)
    void asInTheFirstRelease(String scene, String algorithm, double nmseDb, double predictedDb) {
        double[] result = run(scene, algorithm);
        if (algorithm.equals("stcs-plus")) {
            assertThat(result[0]).isLessThan(nmseDb + 1);
            assertEquals(result[0], result[1], 2);
            return;
        }
        assertEquals(nmseDb, result[0], TOLERANCE_DB);
        assertEquals(predictedDb, result[1], 2 * TOLERANCE_DB);
    }

    private static double[] run(String scene, String algorithm) {
        Link link = linkOf(scene);
        ChannelEstimator estimator =
                new ChannelEstimator(link, EstimatorSettings.defaults().withAlgorithm(algorithm));
        Clusters user = new Clusters(link, 5);
        Estimate estimate = new Estimate(link);
        boolean[] received = new boolean[link.trainingLength()];
        double[] means = new double[2];
        for (int block = 0; block < BLOCKS; block++) {
            for (int slot = 0; slot < received.length; slot++) {
                received[slot] = !scene.equals("impaired") || (slot + block) % 9 != 0;
            }
            double offset = scene.equals("impaired") ? 0.013 : 0;
            estimator.estimate(block, Signals.withOffset(link, user.observe(block, 15), offset), received, estimate);
            means[0] += Signals.nmseDb(estimate.channel(), user.truth()) / BLOCKS;
            means[1] += estimate.predictedNmseDb() / BLOCKS;
            user.fade(0.98);
        }
        return means;
    }

    private static Link linkOf(String scene) {
        Link paper = Link.seeded(256, 32, 103, 1);
        Link small = Link.seeded(96, 20, 44, 1);
        float[] chains = new float[2 * small.antennas()];
        Arrays.fill(chains, 0.7f);
        return switch (scene) {
            case "paper", "impaired" -> paper;
            case "hopping" -> small.withPilotHopping(true);
            case "planar" -> small.withArray(4, 24);
            case "calibrated" -> small.withCalibration(Signals.turned(chains, antenna -> 0.37 * antenna * antenna));
            case "by-subcarrier" -> small.withPilotsPerSubcarrier(true);
            default -> throw new IllegalArgumentException(scene);
        };
    }
}
