package org.stcs.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeastSquaresTest {
    private static Estimate estimate(Link link, long block, float[] observations) {
        Estimate estimate = new Estimate(link);
        new ChannelEstimator(link, EstimatorSettings.defaults().withAlgorithm("ls"))
                .estimate(block, observations, estimate);
        return estimate;
    }

    @Test
    void isExactWithAllRowsAndNoNoise() {
        Link link = Link.seeded(60, 11, 60, 3).withPilotHopping(true);
        Scene scene = new Scene(link, 1);
        assertThat(scene.nmseDb(estimate(link, 7, scene.observe(7, 300)))).isLessThan(-100);
    }

    @ParameterizedTest
    @CsvSource({"256, 32, 103, 10", "64, 32, 64, 20", "64, 32, 64, 3", "256, 1, 256, 20", "64, 8, 48, 30"})
    void knowsItsErrorAndTheNoise(int antennas, int subcarriers, int trainingLength, double snrDb) {
        Link link = Link.seeded(antennas, subcarriers, trainingLength, 1);
        Scene scene = new Scene(link, 2);
        Estimate estimate = estimate(link, 0, scene.observe(0, snrDb));
        assertThat(estimate.predictedNmseDb()).isCloseTo(scene.nmseDb(estimate), within(1.5));
        assertThat(-10 * Math.log10(estimate.noiseVariance())).isCloseTo(snrDb, within(1.5));
    }
}
