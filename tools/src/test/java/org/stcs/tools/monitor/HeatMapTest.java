package org.stcs.tools.monitor;

import static org.assertj.core.api.Assertions.assertThat;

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
}
