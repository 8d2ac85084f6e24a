package org.stcs.estimator.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.stcs.estimator.Link;
import org.stcs.estimator.Pilots;

/** The models on uneven subcarriers, two polarisations and several receive antennas, against theory. */
class AnyLinkTest {
    /** One place with both polarisations, to two places with both. Coefficient {@code 2 r + n} is from port n to antenna r. */
    private static final Link PORTS =
            Link.seeded(2, 1, 1, 1).withPolarisations(2).withReceiveAntennas(4);

    private static BlockChannel drop(String model, Link link) {
        return ChannelModels.named(model).drops(link).create(new Random(1)).next();
    }

    private static List<float[]> drops(String model, Link link) {
        return Stream.generate(ChannelModels.named(model).drops(link).create(new Random(1))::next)
                .map(BlockChannel::truth)
                .limit(3000)
                .toList();
    }

    /** The real part of the mean of {@code h[first] conj(h[second])}. */
    private static double correlation(List<float[]> drops, int first, int second) {
        return drops.stream()
                .mapToDouble(h -> h[2 * first] * h[2 * second] + h[2 * first + 1] * h[2 * second + 1])
                .average()
                .orElseThrow();
    }

    private static float[] rows(float[] channel, int antennas, int... rows) {
        float[] chosen = new float[2 * antennas * rows.length];
        for (int row = 0; row < rows.length; row++) {
            System.arraycopy(channel, 2 * antennas * rows[row], chosen, 2 * antennas * row, 2 * antennas);
        }
        return chosen;
    }

    @ParameterizedTest
    @MethodSource("org.stcs.estimator.channel.ChannelModels#names")
    void pilotsAndOutputsAreSamplesOfOneFrequencyResponse(String model) {
        Link even = Link.seeded(8, 20, 5, 1).withReceiveAntennas(2);
        int[] positions = {19, 0, 1, 2, 3, 4, 5, 6, 7, 8, 12, 13, 14, 15, 16, 18};
        Link gaps = Link.seeded(8, 16, 5, 1)
                .withReceiveAntennas(2)
                .withSubcarrierPositions(positions)
                .withOutputSubcarriers(new int[] {10, 9, 0});
        float[] whole = drop(model, even).truth();
        assertThat(drop(model, gaps).truth()).containsExactly(rows(whole, 8, 10, 9, 0, 30, 29, 20), within(1e-5f));
        int[] onPilots = IntStream.concat(
                        Arrays.stream(positions), Arrays.stream(positions).map(at -> at + 20))
                .toArray();
        Pilots pilots = new Pilots(gaps);
        assertThat(drop(model, gaps).observe(pilots, 0))
                .containsExactly(pilots.observe(0, rows(whole, 8, onPilots)), within(2e-5f));
    }

    /** Slanted ports correlate as {@code (xpr - 1) / (xpr + 1)}, with opposite signs at the two receive polarisations. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"multipath, 0.726", "scm-urban-macro, 0.726", "cdl-a, 0.818", "cdl-c, 0.667"})
    void polarisationsHaveUnitPowerAndTheCorrelationOfTheirCrossPolarRatio(String model, double expected) {
        List<float[]> drops = drops(model, PORTS);
        for (int coefficient = 0; coefficient < 8; coefficient++) {
            assertThat(correlation(drops, coefficient, coefficient)).isCloseTo(1, within(0.07));
        }
        assertThat(correlation(drops, 0, 1)).isCloseTo(expected, within(0.06));
        assertThat(correlation(drops, 2, 3)).isCloseTo(-expected, within(0.06));
        assertThat(correlation(drops, 0, 2)).isCloseTo(0, within(0.05));
    }

    /** With the user's array in any direction, places k half wavelengths apart correlate as {@code J0(k pi)}. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"multipath", "scm-urban-micro"})
    void receiveAntennasCorrelateAsClarkeSays(String model) {
        List<float[]> line = drops(model, Link.seeded(1, 1, 1, 1).withReceiveAntennas(3));
        assertThat(correlation(line, 0, 1)).isCloseTo(-0.304, within(0.05));
        assertThat(correlation(line, 0, 2)).isCloseTo(0.220, within(0.05));
        assertThat(correlation(drops(model, PORTS), 0, 4)).isCloseTo(-0.304, within(0.05));
    }

    @Test
    void oneRayHasOneDirectionOnEveryPolarisationAndReceiveAntenna() {
        Link link =
                Link.seeded(12, 1, 1, 1).withPolarisations(2).withArray(2, 3).withReceiveAntennas(3);
        Cluster single = new Cluster(0, 1, 8, List.of(new Ray(1, 0, 0.4, -0.2, 0.6, 0.8)));
        float[] channel = new RayChannel(link, List.of(single), 0, false, new Random(1)).at(0, new int[] {0});
        for (int at = 0; at < 36; at++) {
            int first = 2 * (at - at % 6);
            double turn = Math.PI * (0.4 * (at % 3) - 0.2 * (at % 6 / 3));
            assertThat(Math.hypot(channel[first], channel[first + 1])).isGreaterThan(0.5);
            assertThat((double) channel[2 * at])
                    .isCloseTo(channel[first] * Math.cos(turn) - channel[first + 1] * Math.sin(turn), within(1e-6));
        }
    }

    @Test
    void theMarkovChannelsCoefficientsAreIndependentBetweenPorts() {
        List<float[]> drops = drops("markov", PORTS);
        double power = correlation(drops, 0, 0);
        assertThat(correlation(drops, 7, 7) / power).isCloseTo(1, within(0.1));
        assertThat(correlation(drops, 0, 1) / power).isCloseTo(0, within(0.05));
        assertThat(correlation(drops, 0, 2) / power).isCloseTo(0, within(0.05));
    }
}
