package org.stcs.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.estimator.link.PilotPattern;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** The pilots are a contract with transmitters that we did not write. */
class PilotsTest {
    @Test
    void matchesThePublishedVectors() {
        Link small = Link.seeded(8, 1, 3, 1);
        assertThat(small.pilotPermutation()).containsExactly(4, 3, 2, 7, 5, 6, 0, 1);
        assertThat(small.pilotRows()).containsExactly(6, 0, 3);

        PilotPattern hopped = small.withPilotHopping(true).model().newPattern();
        hopped.moveTo(5);
        assertThat(IntStream.range(0, 8).map(hopped::angleAt)).containsExactly(6, 3, 1, 4, 5, 7, 0, 2);
        assertThat(IntStream.range(0, 3).map(hopped::rowOf)).containsExactly(3, 1, 6);

        Link paper = Link.seeded(256, 32, 103, 1);
        assertThat(paper.pilotPermutation()).startsWith(86, 84, 62, 52, 122, 157);
        assertThat(paper.pilotRows()).startsWith(10, 189, 51, 248, 35, 229);
    }

    @Test
    void onlyHoppingPilotsDependOnTheBlock() {
        Link link = Link.seeded(16, 1, 4, 9);
        assertThat(new Pilots(link).symbol(3, 0)).isEqualTo(new Pilots(link).symbol(0, 0));
        assertThat(new Pilots(link.withPilotHopping(true)).symbol(3, 0)).isNotEqualTo(new Pilots(link).symbol(3, 0));
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 12, 13})
    void symbolsAndObservationsFollowTheDenseMatrix(int antennas) {
        Link link = Link.seeded(antennas, 1, 5, 7);
        Pilots pilots = new Pilots(Link.explicit(1, link.pilotPermutation(), link.pilotRows()));
        float[] channel = new float[2 * antennas];
        Random random = new Random(1);
        IntStream.range(0, channel.length).forEach(i -> channel[i] = (float) random.nextGaussian());
        float[] observations = pilots.observe(0, channel);
        for (int slot = 0; slot < 5; slot++) {
            float[] symbol = pilots.symbol(0, slot);
            double seenRe = 0;
            double seenIm = 0;
            for (int antenna = 0; antenna < antennas; antenna++) {
                double re = 0;
                double im = 0;
                for (int i = 0; i < antennas; i++) {
                    int turns = link.pilotRows()[slot] * i + link.pilotPermutation()[i] * antenna;
                    re += Math.cos(-2 * Math.PI * turns / antennas) / antennas;
                    im += Math.sin(-2 * Math.PI * turns / antennas) / antennas;
                }
                assertThat(symbol[2 * antenna]).isCloseTo((float) re, within(1e-6f));
                assertThat(symbol[2 * antenna + 1]).isCloseTo((float) im, within(1e-6f));
                seenRe += re * channel[2 * antenna] - im * channel[2 * antenna + 1];
                seenIm += re * channel[2 * antenna + 1] + im * channel[2 * antenna];
            }
            assertThat(observations[2 * slot]).isCloseTo((float) seenRe, within(1e-5f));
            assertThat(observations[2 * slot + 1]).isCloseTo((float) seenIm, within(1e-5f));
        }
    }

    @Test
    void refusesImpossibleLinks() {
        int[] identity = IntStream.range(0, 8).toArray();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Link.seeded(64, 1, 65, 1))
                .withMessage("training_length must be from 1 to 64 (the number of antennas), but is 65");
        assertThatIllegalArgumentException().isThrownBy(() -> Link.seeded(4097, 1, 1, 1));
        assertThatIllegalArgumentException().isThrownBy(() -> Link.seeded(8, 0, 1, 1));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Link.explicit(1, identity, new int[] {2, 2}))
                .withMessage("pilot_rows holds 2 twice");
        assertThatIllegalArgumentException().isThrownBy(() -> Link.explicit(1, identity, new int[] {8}));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Link.explicit(1, identity, new int[] {1}).withPilotHopping(true));
    }

    @Test
    void theirTransformsStartNoThreads() {
        ConcurrencyUtils.setNumberOfThreads(4);
        assertThat(new Pilots(Link.seeded(8, 1, 3, 1)).symbol(0, 0)).hasSize(16);
        assertThat(ConcurrencyUtils.getNumberOfThreads()).isOne();
    }
}
