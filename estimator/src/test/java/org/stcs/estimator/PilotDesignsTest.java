package org.stcs.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.stcs.estimator.link.AngleTransform;

/** The seeded designs, against the values that the manual gives for other languages. */
class PilotDesignsTest {
    private static String quadrants(float[] symbol) {
        return IntStream.range(0, symbol.length / 2)
                .mapToObj(n ->
                        "" + Math.floorMod(Math.round(Math.atan2(symbol[2 * n + 1], symbol[2 * n]) / (Math.PI / 2)), 4))
                .collect(Collectors.joining(" "));
    }

    private static int[] antennasOf(float[] symbol) {
        return IntStream.range(0, symbol.length / 2)
                .filter(n -> symbol[2 * n] != 0)
                .toArray();
    }

    @Test
    void twoBitPhases() {
        Link link = Link.designed("2-bit", 8, 2, 2, 1).withPilotHopping(true).withPilotsPerSubcarrier(true);
        Pilots pilots = new Pilots(link);
        assertThat(quadrants(pilots.symbol(0, 0, 0))).isEqualTo("2 2 3 1 1 3 3 2");
        assertThat(quadrants(pilots.symbol(0, 1, 0))).isEqualTo("1 3 1 2 1 2 1 0");
        assertThat(quadrants(pilots.symbol(0, 0, 1))).isEqualTo("2 3 2 3 0 0 1 0");
        assertThat(quadrants(pilots.symbol(5, 0, 0))).isEqualTo("0 1 3 2 3 3 0 1");
        assertThat(pilots.symbol(21, 1, 1)).isEqualTo(pilots.symbol(5, 1, 1));
    }

    @Test
    void codedGroupsShareTheChosenAntennas() {
        Pilots pilots = new Pilots(Link.designed("cdm-2", 8, 1, 4, 1));
        // The shuffle begins 4 3 2 7.
        assertThat(antennasOf(pilots.symbol(0, 0))).containsExactly(2, 3);
        assertThat(quadrants(pilots.symbol(0, 1))).isEqualTo("0 0 0 2 0 0 0 0");
        assertThat(antennasOf(pilots.symbol(0, 2))).containsExactly(4, 7);
    }

    @Test
    void antennasSoundedSinglyPassTheChannelOn() {
        float[] channel = AnyLinks.gaussian(new Random(1), 5);
        assertThat(new Pilots(Link.designed("antennas", 5, 1, 5, 9)).observe(0, channel))
                .isEqualTo(channel);
    }

    @Test
    void aSweepMeasuresTheAngles() {
        Link link =
                Link.designed("dft-beams", 24, 1, 24, 1).withPolarisations(2).withArray(3, 4);
        float[] channel = AnyLinks.gaussian(new Random(1), 24);
        double[] angles = IntStream.range(0, 48)
                .mapToDouble(at -> channel[at] / Math.sqrt(12))
                .toArray();
        new AngleTransform(link.model().array()).forward(angles);
        float[] observed = new Pilots(link).observe(0, channel);
        assertThat(IntStream.range(0, 48).mapToDouble(at -> observed[at]).toArray())
                .containsExactly(angles, within(1e-5));
    }

    @Test
    void everyDesignHasRowsOfUnitNorm() {
        for (String design : Link.pilotDesigns()) {
            Pilots pilots = new Pilots(Link.designed(design, 16, 1, 11, 3).withPolarisations(2));
            for (int slot = 0; slot < 11; slot++) {
                float[] symbol = pilots.symbol(0, slot);
                assertThat(IntStream.range(0, 32)
                                .mapToDouble(at -> symbol[at] * symbol[at])
                                .sum())
                        .as(design)
                        .isCloseTo(1, within(1e-5));
            }
        }
    }

    @Property(tries = 50, seed = "1")
    void aBlockIsItsSlots(@ForAll long seed) {
        Random random = new Random(seed);
        Link link = AnyLinks.draw(random);
        Pilots pilots = new Pilots(link);
        float[] channel = AnyLinks.gaussian(random, link.slotSize() * link.antennas());
        float[] slots = new float[2 * link.trainingLength() * link.slotSize()];
        for (int slot = 0; slot < link.trainingLength(); slot++) {
            pilots.observeSlot(2, slot, channel, slots);
        }
        assertThat(slots).containsExactly(pilots.observe(2, channel), within(1e-4f));
    }
}
