package org.stcs.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.estimator.channel.ChannelModels;
import org.stcs.estimator.link.Subcarriers;

/** The link's keys that correct for faults, and the threshold for unreliable estimates. */
class CorrectionKeysTest {
    private static final Link LINE = Link.seeded(48, 8, 36, 1);
    private static final long BLOCK = 5;

    static Stream<Link> links() {
        return Stream.of(
                LINE,
                LINE.withPilotHopping(true),
                LINE.withArray(6, 8).withPilotHopping(true),
                LINE.withPolarisations(2)
                        .withArray(4, 6)
                        .withPilotsPerSubcarrier(true)
                        .withPilotHopping(true),
                Link.explicit(8, LINE.pilotPermutation(), LINE.pilotRows()),
                Link.designed("2-bit", 48, 8, 36, 1).withPilotHopping(true),
                Link.designed("3-bit", 48, 8, 36, 1).withPilotsPerSubcarrier(true),
                scrambled());
    }

    /** Each subcarrier has the line's pilots, turned by a phase for each slot. */
    private static Link scrambled() {
        Pilots pilots = new Pilots(LINE);
        Random random = new Random(1);
        float[] matrix = new float[2 * 36 * 8 * 48];
        for (int row = 0; row < 36 * 8; row++) {
            float[] symbol = pilots.symbol(0, row / 8);
            double phase = random.nextDouble(2 * Math.PI);
            for (int at = 0; at < symbol.length; at += 2) {
                matrix[96 * row + at] = (float) (symbol[at] * Math.cos(phase) - symbol[at + 1] * Math.sin(phase));
                matrix[96 * row + at + 1] = (float) (symbol[at] * Math.sin(phase) + symbol[at + 1] * Math.cos(phase));
            }
        }
        return Link.ofMatrix(48, 8, 36, 1, matrix);
    }

    /** The pilots of that block, with their imaginary parts times {@code sign}. Shape (M, P, N). */
    private static float[] matrix(Link link, float sign) {
        Pilots pilots = new Pilots(link);
        float[] matrix = new float[2 * 36 * 8 * 48];
        for (int row = 0; row < 36 * 8; row++) {
            float[] symbol = pilots.symbol(BLOCK, row / 8, row % 8);
            for (int at = 0; at < symbol.length; at++) {
                matrix[96 * row + at] = at % 2 == 0 ? symbol[at] : sign * symbol[at];
            }
        }
        return matrix;
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("links")
    void conjugatePilotsAreTheConjugateValueByValue(Link link) {
        Link conjugate = link.withConjugatePilots(true);
        assertThat(matrix(conjugate, 1)).containsExactly(matrix(link, -1), within(1e-6f));
        assertThat(conjugate).isNotEqualTo(link);
        assertThat(conjugate.withConjugatePilots(false)).isEqualTo(link);
    }

    @ParameterizedTest
    @MethodSource("links")
    void whatConjugatePilotsGiveIsEstimatedOnlyWithTheKey(Link link) {
        float[] channel = channel(link);
        float[] heard = new Pilots(Link.ofMatrix(48, 8, 36, 1, matrix(link, -1))).observe(BLOCK, channel);
        Link conjugate = link.withConjugatePilots(true);
        assertThat(new Pilots(conjugate).observe(BLOCK, channel)).containsExactly(heard, within(1e-4f));
        for (String algorithm : new String[] {"stcs-ds", "stcs-plus"}) {
            EstimatorSettings settings = EstimatorSettings.defaults().withAlgorithm(algorithm);
            assertThat(nmseDb(estimate(conjugate, settings, heard), channel)).isLessThan(-10);
            assertThat(nmseDb(estimate(link, settings, heard), channel)).isGreaterThan(-3);
        }
    }

    private static float[] channel(Link link) {
        return ChannelModels.named("cdl-d")
                .drops(link)
                .create(new Random(1))
                .next()
                .truth();
    }

    private static Estimate estimate(Link link, EstimatorSettings settings, float[] heard) {
        Estimate estimate = new Estimate(link);
        new ChannelEstimator(link, settings).estimate(BLOCK, heard, estimate);
        return estimate;
    }

    private static double nmseDb(Estimate estimate, float[] channel) {
        double error = 0;
        double energy = 0;
        for (int at = 0; at < channel.length; at++) {
            error += Math.pow(estimate.channel()[at] - channel[at], 2);
            energy += Math.pow(channel[at], 2);
        }
        return 10 * Math.log10(error / energy);
    }

    @Test
    void unusedSubcarriersGoByPositionAndStayTheSamePilotsWhenRenumbered() {
        Link link = Link.seeded(8, 4, 3, 1)
                .withSubcarrierPositions(new int[] {0, 2, -4, -2})
                .withUnusedSubcarriers(new int[] {0, -4});
        assertThat(link.unusedSubcarriers()).containsExactly(-4, 0);
        assertThat(IntStream.range(0, 4).filter(link.model().subcarriers()::isUnused))
                .containsExactly(0, 2);
        Subcarriers renumbered = link.renumbered(new int[] {2, 3, 0, 1}).model().subcarriers();
        assertThat(renumbered.unused()).containsExactly(0, 2);
        assertThat(IntStream.range(0, 4).map(renumbered::statedPosition)).containsExactly(-4, -2, 0, 2);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> link.withSubcarrierPositions(new int[] {0, 1, 2, 3}))
                .withMessageContaining("unused_subcarriers holds -4");
    }

    @Test
    void theThresholdDecidesReliabilityAndGoesWithACopy() {
        float[] heard = new Pilots(LINE).observe(BLOCK, channel(LINE));
        EstimatorSettings usual = EstimatorSettings.defaults();
        double predicted = estimate(LINE, usual, heard).predictedNmseDb();
        assertThat(estimate(LINE, usual.withUnreliableAboveDb(predicted), heard).isReliable())
                .isTrue();
        Estimate copy = estimate(LINE, usual, heard);
        assertThat(copy.isReliable()).isTrue();
        copy.copyFrom(estimate(LINE, usual.withUnreliableAboveDb(predicted - 0.01), heard));
        assertThat(copy.isReliable()).isFalse();
        assertThat(estimate(LINE, usual.withUnreliableAboveDb(-1e-9), new float[heard.length])
                        .isReliable())
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -0.0, 3, -100.5, Double.NaN})
    void aThresholdOutOfRangeIsRefused(double nmseDb) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> EstimatorSettings.defaults().withUnreliableAboveDb(nmseDb));
    }
}
