package org.stcs.tools.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.estimator.Link;

class HeatMapTest {
    @ParameterizedTest
    @CsvSource({"64,16", "1024,128"})
    void onePathAtThirtyDegreesAndAQuarterOfTheDelaysLightsOnePixel(int antennas, int subcarriers) {
        float[] channel = new float[2 * subcarriers * antennas];
        for (int i = 0; i < channel.length / 2; i++) {
            int subcarrier = i / antennas;
            double phase = Math.PI * Math.sin(Math.toRadians(30)) * (i % antennas) - Math.PI / 2 * subcarrier;
            channel[2 * i] = (float) Math.cos(phase);
            channel[2 * i + 1] = (float) Math.sin(phase);
        }
        HeatMap map = new HeatMap(Link.seeded(antennas, subcarriers, 1, 1));
        byte[] expected = new byte[map.taps * map.angles];
        expected[map.taps / 4 * map.angles + map.angles * 3 / 4] = (byte) 255;
        assertThat(map.of(channel)).isEqualTo(expected);
    }

    /** Only the last row of the second polarisation hears it, on the second receive antenna. */
    @Test
    void aPathShowsAtItsPlaceOnAPanelWithShuffledOutputsAndAGap() {
        int[] outputs = {2, 4, 6, 8, 10, 12, 14, -16, -14, -12, -10, -8, -6, -4, -2};
        Link link = Link.seeded(32, 4, 1, 1)
                .withPolarisations(2)
                .withArray(2, 8)
                .withReceiveAntennas(2)
                .withOutputSubcarriers(outputs);
        float[] channel = new float[2 * link.channelSize()];
        for (int output = 0; output < outputs.length; output++) {
            for (int column = 0; column < 8; column++) {
                double phase = Math.PI / 2 * column - 2 * Math.PI * 5 * outputs[output] / 32;
                int at = 2 * ((outputs.length + output) * 32 + 24 + column);
                channel[at] = (float) Math.cos(phase);
                channel[at + 1] = (float) Math.sin(phase);
            }
        }
        HeatMap map = new HeatMap(link);
        // One missing subcarrier of 16 leaves side lobes of 1 / 15 at every other delay.
        byte[] expected = new byte[16 * 8];
        for (int tap = 0; tap < 16; tap++) {
            expected[8 * tap + 6] = (byte) (tap == 5 ? 255 : Math.round(255 * (1 - 20 * Math.log10(15) / 40)));
        }
        assertThat(map.of(channel)).isEqualTo(expected);
    }

    @Test
    void oneAntennaGivesOneColumnOfDelays() {
        float[] oneTapLate = {1, 0, 0, -1, -1, 0, 0, 1};
        assertThat(new HeatMap(Link.seeded(1, 4, 1, 1)).of(oneTapLate)).containsExactly(0, 255, 0, 0);
        assertThat(new HeatMap(Link.seeded(1, 1, 1, 1)).of(new float[] {1, 0})).containsExactly(255);
    }
}
