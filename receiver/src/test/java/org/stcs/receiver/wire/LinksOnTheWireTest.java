package org.stcs.receiver.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.stcs.receiver.wire.Wires.LINK;
import static org.stcs.receiver.wire.Wires.heard;
import static org.stcs.receiver.wire.Wires.sent;
import static org.stcs.receiver.wire.Wires.settings;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.estimator.Link;

/** Receive antennas and subcarrier positions in each format. */
class LinksOnTheWireTest {
    private static final Link FOUR_ANTENNAS = Link.seeded(64, 8, 20, 1).withReceiveAntennas(4);

    @ParameterizedTest
    @ValueSource(strings = {"native slots-per-datagram=3", "gnuradio", "vita49 sample-type=float32"})
    void theSlotsOfAllReceiveAntennasTravelAsOneLongSlot(String wire) {
        heard(FOUR_ANTENNAS, wire, sent(wire, 0, 200)).assertIs(0, 200, 0);
        heard(wire, sent(FOUR_ANTENNAS, wire, 0, 200)).assertIs(0, 200, 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"oran", "gnuradio iq", "vita49 iq"})
    void formatsOfOneReceiveAntennaSaySo(String wire) {
        assertThatThrownBy(() -> settings(wire).checked(FOUR_ANTENNAS))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("carries one receive antenna");
    }

    /** Subcarriers 120 to 151 are sent, which fill resource blocks 10 to 12, whose middle is subcarrier 138. */
    @ParameterizedTest
    @CsvSource({"0, 150, 121, 139", "138, 12, -17, 1"})
    void oranTakesThePilotsFromWhereTheLinkSaysTheyLie(int zero, int first, int second, int third) {
        int[] positions = {first, second, third};
        Link link = Link.seeded(64, 3, 20, 1).withSubcarrierPositions(positions);
        Wires.Heard heard = heard(link, "oran", sent("oran pilot-grid=120,1 sample-type=int16", 0, 100));
        assertThat(heard.warnings()).isEmpty();
        assertThat(heard.slots()).hasSize(100).allSatisfy((slot, values) -> {
            for (int at = 0; at < 2 * positions.length; at++) {
                float expected = Wires.slot(slot)[2 * (zero + positions[at / 2] - 120) + at % 2];
                assertThat(values[at]).isCloseTo(expected, within(2e-5f));
            }
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {-100, -45, -6, 0, 250})
    void oranSendsPilotsInAnyOrderWithGaps(int lowest) {
        Link link = LINK.withSubcarrierPositions(
                IntStream.range(0, 32).map(pilot -> lowest + pilot * 13 % 97).toArray());
        List<byte[]> datagrams = sent(link, "oran datagram-size=120", 0, 100);
        heard(link, "oran", datagrams).assertIs(0, 100, 7e-5);
    }

    @Test
    void aPilotGridIsPassedOnWhereItsUnitMattersAndMustAgreeWithTheLink() {
        WireSettings grid = settings("oran pilot-grid=5,12");
        Link link = Link.seeded(64, 3, 20, 1);
        assertThat(grid.positioned(link, false)).isEqualTo(link);
        Link interpolated = grid.positioned(link.withOutputSubcarriers(new int[] {5, 6}), false);
        assertThat(interpolated.subcarrierPositions()).containsExactly(5, 17, 29);
        assertThat(grid.positioned(interpolated, false)).isEqualTo(interpolated);
        assertThatThrownBy(() -> grid.positioned(link.withSubcarrierPositions(new int[] {0, 1, 3}), false))
                .hasMessageContaining("has 1 and then 3 where --pilot-grid has 17 and then 29");
    }

    @Test
    void onlyOranIgnoresThePositionsOfAnOfdmSection() {
        Link even = Link.seeded(64, 3, 20, 1);
        Link framed = even.withSubcarrierPositions(new int[] {-1, 1, 2});
        assertThat(settings("oran pilot-grid=5,12").positioned(framed, true)).isEqualTo(even);
        assertThat(settings("native").positioned(framed, true)).isEqualTo(framed);
    }
}
