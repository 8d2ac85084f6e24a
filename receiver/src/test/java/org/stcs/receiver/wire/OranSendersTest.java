package org.stcs.receiver.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stcs.receiver.wire.Wires.heard;
import static org.stcs.receiver.wire.Wires.sent;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.wire.Wires.Heard;

/** O-RAN as radio units send it: whole carriers, spare bytes, both directions and TDD. */
class OranSendersTest {
    private static final int DIRECTION_AT = 8;
    private static final int BLOCKS_AT = 16;

    private static byte[] resized(byte[] message, int length) {
        return ByteBuffer.wrap(Arrays.copyOf(message, length))
                .putShort(2, (short) (length - 4))
                .array();
    }

    /** The three resource blocks of each message are repeated, in a section that states no count. */
    private static List<byte[]> wholeCarrier(String type, int blocks) {
        List<byte[]> messages = sent("oran sample-type=" + type, 0, 100);
        messages.replaceAll(message -> {
            int three = message.length - BLOCKS_AT;
            byte[] whole = resized(message, BLOCKS_AT + blocks * three / 3);
            for (int at = message.length; at < whole.length; at++) {
                whole[at] = whole[at - three];
            }
            whole[BLOCKS_AT - 1] = 0;
            return whole;
        });
        return messages;
    }

    @ParameterizedTest
    @CsvSource({
        "bfp8, 273",
        "bfp9, 273",
        "bfp12, 273",
        "bfp14, 273",
        "bfp16, 273",
        "int16, 273",
        "bfp8, 270",
        "bfp9, 106"
    })
    void theCodingOfAWholeCarrierIsLearned(String type, int blocks) {
        List<byte[]> messages = wholeCarrier(type, blocks);
        Heard heard = heard("oran", messages);
        heard.assertIs(0, 100, 4e-3);
        assertThat(heard.warnings()).isEmpty();

        // The first block that such a section states means nothing.
        messages.forEach(message -> message[BLOCKS_AT - 2] = 7);
        heard("oran pilot-grid=0,1", messages).assertIs(0, 100, 4e-3);
    }

    @Test
    void oneDamagedExponentDoesNotChangeWhatIsLearned() {
        List<byte[]> messages = wholeCarrier("bfp8", 273);
        messages.get(0)[BLOCKS_AT + 25] = -1;
        heard("oran", messages).assertIs(1, 100, 4e-3);
    }

    @Test
    void whatWasLearnedFromSilenceIsLearnedAgain() {
        List<byte[]> messages = wholeCarrier("bfp6", 252);
        messages.subList(0, 60).forEach(message -> Arrays.fill(message, BLOCKS_AT, message.length, (byte) 0));
        Heard heard = heard("oran", messages);
        heard.slots().headMap(60L).clear();
        heard.assertIs(60, 100, 0.02);
    }

    @Test
    void twoCodingsThatFitAreBothNamed() {
        List<byte[]> messages = wholeCarrier("int8", 106);
        assertThat(heard("oran", messages).warnings())
                .singleElement()
                .asString()
                .contains("--sample-type int16", "--sample-type int8");
        Heard told = heard("oran sample-type=int8", messages);
        told.assertIs(0, 100, 4e-3);
        assertThat(told.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "sample-type=bfp9, 2, 0",
        "sample-type=bfp9, 3, 85",
        "sample-type=bfp9, 6, 0",
        "sample-type=bfp9, 60, 0",
        "sample-type=bfp9 datagram-size=44, 2, 0",
        "sample-type=int16, 4, 85",
        "sample-type=int12, 2, 0",
        "sample-type=bfp14 header=dynamic, 1, 0",
        "sample-type=bfp14 header=dynamic, 20, 85",
        "sample-type=int16 header=dynamic, 2, 0"
    })
    void spareBytesAfterTheLastSectionAreIgnored(String sender, int spare, byte filling) {
        List<byte[]> messages = sent("oran " + sender, 0, 100);
        messages.replaceAll(message -> {
            byte[] longer = resized(message, message.length + spare);
            Arrays.fill(longer, message.length, longer.length, filling);
            return longer;
        });
        Heard heard = heard("oran", messages);
        heard.assertIs(0, 100, 2e-3);
        assertThat(heard.warnings()).isEmpty();
    }

    @Test
    void anotherCompressionIsNotTakenForIntegersAndSpareBytes() {
        Random random = new Random(1);
        List<byte[]> messages = sent("oran sample-type=bfp8", 0, 100);
        for (byte[] message : messages) {
            for (int at = BLOCKS_AT; at < message.length; at++) {
                message[at] = (byte) (0x80 | random.nextInt());
            }
        }
        assertThat(heard("oran", messages).counters().get(Counter.MALFORMED_SAMPLE_TYPE))
                .isEqualTo(100);
    }

    @Test
    void theReservedByteOfACompressionHeaderIsIgnored() {
        List<byte[]> messages = sent("oran header=dynamic", 0, 100);
        messages.forEach(message -> message[BLOCKS_AT + 1] = 0x55);
        heard("oran", messages).assertIs(0, 100, 7e-5);
    }

    /** The downlink has other values than {@link Wires#slot}, and comes alone for that many symbols. */
    private static List<byte[]> bothDirections(int downlinkAlone) {
        List<byte[]> uplink = sent("oran", 0, 600);
        List<byte[]> downlink = sent("oran direction=downlink", 0, 600);
        List<byte[]> others = sent("oran", 1000, 1600);
        List<byte[]> both = new ArrayList<>();
        for (int slot = 0; slot < 600; slot++) {
            byte[] message = downlink.get(slot);
            System.arraycopy(others.get(slot), BLOCKS_AT, message, BLOCKS_AT, message.length - BLOCKS_AT);
            both.add(message);
            both.addAll(slot < downlinkAlone ? List.of() : List.of(uplink.get(slot)));
        }
        return both;
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 112, 266})
    void theUplinkIsReadThoughTheDownlinkComesFirst(int downlinkAlone) {
        Heard heard = heard("oran", bothDirections(downlinkAlone));
        heard.assertIs(downlinkAlone, 600, 7e-5);
        assertThat(heard.warnings()).singleElement().asString().contains("both directions", "--direction downlink");

        Heard other = heard("oran direction=downlink", bothDirections(downlinkAlone));
        assertThat(other.slots()).hasSize(600);
        other.assertValues(1000, 7e-5);
        assertThat(other.warnings()).isEmpty();
    }

    @Test
    void aLateUplinkTakesOverUnlessRandomAccessHasAnnouncedIt() {
        List<byte[]> messages = bothDirections(400);
        Heard heard = heard("oran", messages);
        assertThat(heard.warnings()).singleElement().asString().contains("were read until");
        heard.slots().headMap(401L).clear();
        heard.assertIs(401, 600, 7e-5);

        byte[] randomAccess = messages.get(0).clone();
        randomAccess[DIRECTION_AT] = 0x13;
        randomAccess[5] = 4;
        messages.add(0, randomAccess);
        heard("oran", messages).assertIs(400, 600, 7e-5);
    }

    @Test
    void aDownlinkAloneIsRead() {
        List<byte[]> messages = sent("oran direction=downlink", 0, 400);
        heard("oran", messages).assertIs(0, 400, 7e-5);
        assertThat(heard("oran direction=uplink", messages).warnings())
                .containsExactly("all O-RAN packets are of the other --direction");
    }

    @Test
    void trainingSlotsAreCountedFromFrameZero() {
        // Slot 30 is symbol 2 of NR slot 18, which is the first of subframe 9.
        byte[] message = sent("oran numerology=1 training-slots=8,9/10", 30, 31).get(0);
        assertThat(Arrays.copyOfRange(message, 9, 12)).containsExactly(0, 0x90, 2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | training-slots=8,9/10
            1 | training-slots=4,8,9/10
            3 | training-slots=5-7/40 training-symbols=13
            0 | training-symbols=2,11
            """)
    void aTddPatternIsNamedAndThenRead(int numerology, String pattern) {
        List<byte[]> messages = sent("oran numerology=" + numerology + " " + pattern, 0, 400);
        String options = pattern.replace("training", "--training").replace('=', ' ');
        assertThat(heard("oran", messages).warnings())
                .singleElement()
                .asString()
                .endsWith("give " + options);
        Heard told = heard("oran " + pattern, messages);
        told.assertIs(0, 400, 7e-5);
        assertThat(told.warnings()).isEmpty();
    }

    @Test
    void thePatternShowsANumerologyThatTheSlotIdsDoNot() {
        heard("oran training-slots=8/10", sent("oran numerology=1 training-slots=8/10", 0, 200))
                .assertIs(0, 200, 7e-5);
    }

    @Test
    void symbolsOutsideThePatternAreLeftOut() {
        Heard heard = heard("oran training-slots=3/4", sent("oran numerology=1", 0, 112));
        assertThat(heard.slots()).hasSize(28);
        heard.slots().headMap(14L).clear();
        heard.assertValues(84, 7e-5);
    }
}
