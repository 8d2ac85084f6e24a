package org.stcs.estimator.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.jtransforms.fft.FloatFFT_2D;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.estimator.Link;

/** The simulated channels against theory. */
class ChannelModelsTest {
    @Test
    void theMarkovChannelHasThePapersDensityClusterLengthAndTaps() {
        int antennas = 4096;
        int blocks = 30;
        ChannelModel model =
                ChannelModels.MARKOV.drops(Link.seeded(antennas, 32, 1, 1)).create(new Random(1));
        FloatFFT_2D toAngleAndDelay = new FloatFFT_2D(32, antennas);
        double occupied = 0;
        double clusters = 0;
        for (int block = 0; block < blocks; block++) {
            float[] channel = model.next().truth();
            toAngleAndDelay.complexForward(channel);
            for (int angle = 1; angle < antennas; angle++) {
                boolean on = isOccupied(channel, angle);
                occupied += on ? 1 : 0;
                clusters += on && !isOccupied(channel, angle - 1) ? 1 : 0;
                // A forward transform across subcarriers puts tap t in row P - t.
                assertThat(isOccupied(channel, (32 - 15) * antennas + angle)).isEqualTo(on);
                assertThat(isOccupied(channel, (32 - 16) * antennas + angle)).isFalse();
            }
        }
        assertThat(occupied / blocks / antennas).isCloseTo(1.0 / 16, within(0.01));
        assertThat(occupied / clusters).isCloseTo(16, within(2.0));
    }

    private static boolean isOccupied(float[] spectrum, int at) {
        return Math.hypot(spectrum[2 * at], spectrum[2 * at + 1]) > 0.1;
    }

    /** The expected values are the Bessel function {@code J0(2 pi doppler 5 ms)} at 2 GHz. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"0,1", "3,0.992", "30,0.371", "60,-0.379"})
    void theMovingChannelHasUnitPowerAndFadesAsJakesSays(double speedKmh, double expected) {
        Link link = Link.seeded(32, 2, 1, 1);
        Random random = new Random(1);
        int users = 2000;
        double power = 0;
        double correlation = 0;
        for (int user = 0; user < users; user++) {
            ChannelModel model =
                    ChannelModels.named("multipath").frozen(link, speedKmh).create(random);
            float[] first = model.next().truth();
            float[] second = model.next().truth();
            for (int i = 0; i < first.length; i++) {
                power += first[i] * first[i];
                correlation += first[i] * second[i];
            }
        }
        assertThat(power / users / 64).isCloseTo(1, within(0.05));
        assertThat(correlation / power).isCloseTo(expected, within(0.03));
    }
}
