package org.stcs.receiver.precoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.estimator.Link;

class DominantDirectionTest {
    private static final int SUBCARRIERS = 3;

    private static float[] combined(int receivers, int antennas, float[] channel) {
        float[] target = new float[2 * SUBCARRIERS * antennas];
        new DominantDirection(Link.seeded(antennas, SUBCARRIERS, 1, 1).withReceiveAntennas(receivers))
                .combine(channel, target);
        return target;
    }

    /** Adds {@code size u v^H} on one subcarrier, for two unit DFT vectors, which differ from mode to mode. */
    private static void addMode(float[] channel, int receivers, int subcarrier, int mode, double size) {
        int antennas = channel.length / 2 / receivers / SUBCARRIERS;
        for (int receiver = 0; receiver < receivers; receiver++) {
            for (int antenna = 0; antenna < antennas; antenna++) {
                double cycles = (mode + subcarrier) * ((double) receiver / receivers + (double) antenna / antennas);
                double phase = 2 * Math.PI * cycles + mode + subcarrier;
                int at = 2 * ((receiver * SUBCARRIERS + subcarrier) * antennas + antenna);
                channel[at] += (float) (size * Math.cos(phase) / Math.sqrt(receivers * antennas));
                channel[at + 1] += (float) (size * Math.sin(phase) / Math.sqrt(receivers * antennas));
            }
        }
    }

    /** Each further singular value is {@code ratio} times the one before. */
    @ParameterizedTest
    @CsvSource({"1, 8, 0, 1", "2, 16, 0.5, 1", "4, 64, 0.99, 1", "32, 5, 0.9, 1e30", "3, 1, 0, 1e-30"})
    void aChannelOfKnownSingularVectorsGivesTheLargest(int receivers, int antennas, double ratio, double scale) {
        float[] channel = new float[2 * receivers * SUBCARRIERS * antennas];
        float[] expected = new float[2 * SUBCARRIERS * antennas];
        for (int subcarrier = 0; subcarrier < SUBCARRIERS; subcarrier++) {
            for (int mode = 0; mode < Math.min(receivers, antennas); mode++) {
                addMode(channel, receivers, subcarrier, mode, scale * Math.pow(ratio, mode));
            }
            addMode(expected, 1, subcarrier, 0, scale);
        }
        assertThat(combined(receivers, antennas, channel)).containsExactly(expected, within((float) (1e-5 * scale)));
    }

    @Test
    void aTieADeafFirstAntennaAndANullAllGiveAFiniteRow() {
        float[] first = {3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0};
        float[] second = {0, 0, 0, 3, 1, 2, 3, 4, 0, 0, 0, 0};
        float[] channel = Arrays.copyOf(first, 24);
        System.arraycopy(second, 0, channel, 12, 12);
        assertThat(combined(2, 2, channel))
                .containsExactly(new float[] {3, 0, 0, 0, 1, 2, 3, 4, 0, 0, 0, 0}, within(1e-6f));
    }
}
