package org.stcs.receiver.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stcs.receiver.wire.Wires.heard;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.wire.Wires.Heard;

/** Senders that stamp calendar time, with one slot in each packet after a context packet. */
class Vita49Test {
    private static final int SECONDS_AT = 16;
    private static final int FORMAT_AT = 100;

    private static List<byte[]> sentAt(int second) {
        List<byte[]> packets = Wires.sent("vita49 sample-rate=1000000", 0, 200);
        packets.forEach(packet -> ByteBuffer.wrap(packet).putInt(SECONDS_AT, second));
        return packets;
    }

    @Test
    void theContextShowsThatTheFirstPacketsWereLost() {
        List<byte[]> packets = sentAt(1_700_000_000);
        packets.subList(1, 4).clear();
        heard("vita49", packets).assertIs(3, 200, 2e-5);
    }

    @Test
    void aGivenOriginPlacesAStreamThatIsJoinedLate() {
        List<byte[]> packets = sentAt(1_700_000_000);
        packets.subList(1, 51).clear();
        assertThat(heard("vita49", packets).slots().firstKey()).isZero();
        heard("vita49 origin=1700000000", packets).assertIs(50, 200, 2e-5);
        heard("vita49 origin=1700000000.00032", packets).assertValues(10, 2e-5);
    }

    @ParameterizedTest
    @ValueSource(ints = {-100, 7})
    void aSenderThatStartsAgainAtAnotherTimeCountsFromSlotZero(int laterSeconds) {
        List<byte[]> packets = sentAt(1_700_000_000);
        packets.add(null);
        packets.addAll(sentAt(1_700_000_000 + laterSeconds));
        Heard heard = heard("vita49", packets);
        heard.assertIs(0, 200, 2e-5);
        assertThat(heard.counters().get(Counter.SLOTS_RECEIVED)).isEqualTo(400);
    }

    @Test
    void realSamplesAreRefusedUnlessTheUserKnowsBetter() {
        List<byte[]> packets = sentAt(5);
        packets.get(0)[FORMAT_AT] = (byte) 0x80;
        Heard refused = heard("vita49", packets);
        assertThat(refused.counters().get(Counter.MALFORMED_SAMPLE_TYPE)).isEqualTo(200);
        assertThat(refused.warnings()).singleElement().asString().contains("--sample-type");
        heard("vita49 sample-type=int16", packets).assertIs(0, 200, 2e-5);
    }

    @Test
    void dataThatItsTrailerCallsInvalidIsSkipped() {
        List<byte[]> packets = sentAt(5);
        byte[] marked = Arrays.copyOf(packets.get(100), packets.get(100).length + Integer.BYTES);
        marked[0] |= 4;
        marked[3]++;
        marked[marked.length - Integer.BYTES] = 0x40;
        packets.set(100, marked);
        assertThat(heard("vita49", packets).slots()).hasSize(199).doesNotContainKey(99L);
    }
}
