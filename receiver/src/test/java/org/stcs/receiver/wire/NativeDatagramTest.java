package org.stcs.receiver.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.receiver.counters.Counter;

/** The flyweight against bytes written out by hand: stream 0xfffffffe, P = 1, and two slots from 258 on. */
class NativeDatagramTest {
    private static final String HEADER_REST = "0200 feffffff 0100 0000 0201000000000000 0000000000000000";
    private static final byte[] FLOAT32 = hex("53544353 01 00" + HEADER_REST + "0000003f 000080bf 00000000 0000803e");
    private static final byte[] INT16 = hex("53544353 01 01" + HEADER_REST + "0040 0080 0000 0020");
    private static final float[][] SLOTS = {{0.5f, -1}, {0, 0.25f}};

    private final NativeDatagram datagram = new NativeDatagram();

    private static byte[] hex(String text) {
        return HexFormat.of().parseHex(text.replace(" ", ""));
    }

    @ParameterizedTest
    @CsvSource({"false", "true"})
    void readsAndWritesBothSampleTypes(boolean int16) {
        byte[] expected = int16 ? INT16 : FLOAT32;
        datagram.begin(-2, 258, 1, int16);
        assertThat(datagram.appendSlot(SLOTS[0]) + datagram.appendSlot(SLOTS[1]))
                .isZero();
        byte[] written = new byte[datagram.length()];
        datagram.buffer().getBytes(0, written);
        assertThat(written).isEqualTo(expected);

        assertThat(datagram.fault(expected.length, 1)).isNull();
        float[] samples = new float[2];
        for (int slot = 0; slot < 2; slot++) {
            datagram.readSlot(slot, samples);
            assertThat(samples).isEqualTo(SLOTS[slot]);
        }
    }

    @Test
    void aClaimOfMoreBytesThanAnIntHoldsIsShort() {
        datagram.begin(0, 0, 8184, false);
        datagram.buffer().putBytes(6, hex("ffff"));
        assertThat(datagram.fault(65_504, 8184)).isEqualTo(Counter.MALFORMED_SHORT);
    }

    @Test
    void int16SaturatesAndSaysSo() {
        datagram.begin(0, 0, 1, true);
        assertThat(datagram.appendSlot(new float[] {1, -3})).isEqualTo(2);
        float[] samples = new float[2];
        datagram.readSlot(0, samples);
        assertThat(samples).containsExactly(32_767 / 32_768f, -1);
    }

    @ParameterizedTest
    @CsvSource({
        "0,  53,       0,  MALFORMED_SHORT",
        "0,  53,       31, MALFORMED_SHORT",
        "0,  53,       47, MALFORMED_SHORT",
        "6,  ffff,     48, MALFORMED_SHORT",
        "0,  53,       49, MALFORMED_OVERSIZED",
        "3,  54,       48, MALFORMED_MAGIC",
        "4,  02,       48, MALFORMED_VERSION",
        "5,  02,       48, MALFORMED_SAMPLE_TYPE",
        "12, 0200,     48, MALFORMED_SUBCARRIERS",
        "6,  0000,     32, MALFORMED_SLOTS",
        "23, ff,       48, MALFORMED_SLOTS",
        "44, 0000c07f, 48, MALFORMED_NOT_FINITE",
        "32, 000080ff, 48, MALFORMED_NOT_FINITE"
    })
    void namesTheFault(int at, String bytes, int length, Counter fault) {
        datagram.buffer().putBytes(0, FLOAT32);
        datagram.buffer().putBytes(at, hex(bytes));
        assertThat(datagram.fault(length, 1)).isEqualTo(fault);
    }
}
