package org.stcs.receiver.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stcs.receiver.wire.Wires.LINK;
import static org.stcs.receiver.wire.Wires.heard;
import static org.stcs.receiver.wire.Wires.sent;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.estimator.Link;
import org.stcs.estimator.diagnosis.Finding;
import org.stcs.estimator.diagnosis.Finding.Kind;
import org.stcs.receiver.counters.Counters;
import org.stcs.receiver.wire.codec.Decoder;
import org.stcs.receiver.wire.codec.Findings;
import org.stcs.receiver.wire.codec.FrameLock;

/** What a decoder of time-domain IQ tells other threads. */
class IqFindingsTest {
    private static final Link CONJUGATING = LINK.withConjugateSamples(true);
    private static final int HEADER = 8;

    private static Findings findings(Link link, String settings, List<byte[]> datagrams) {
        Findings findings = new Findings(new Counters());
        Decoder decoder = Wires.settings(settings).decoder(link, (stream, slot, nanos, samples, at) -> {}, findings);
        datagrams.forEach(datagram -> decoder.decode(0, new UnsafeBuffer(datagram), datagram.length));
        decoder.finish();
        return findings;
    }

    private static Finding onlyCause(Findings findings) {
        assertThat(findings.frameLock()).isEqualTo(FrameLock.SEARCHING);
        assertThat(findings.warnings()).noneMatch(warning -> warning.contains("no preamble"));
        assertThat(findings.findings()).hasSize(1);
        return findings.findings().get(0).finding();
    }

    @Test
    void aCleanStreamShowsItsLevelAndLock() {
        Findings findings = findings(LINK, "vita49 iq", sent("vita49 iq", 0, 200));
        assertThat(findings.findings()).isEmpty();
        assertThat(findings.frameLock()).isEqualTo(FrameLock.LOCKED);
        assertThat(findings.clippedShare()).isZero();
        // Values have a power of 1/6, on 32 of 128 subcarriers, in 26 of 29 symbols.
        assertThat(findings.inputLevelDbfs()).isCloseTo(10 * Math.log10(26.0 / 29 / 24), within(0.5));
    }

    @Test
    void slotsHaveNeither() {
        Findings findings = findings(LINK, "vita49", sent("vita49", 0, 200));
        assertThat(findings.frameLock()).isEqualTo(FrameLock.NOT_APPLICABLE);
        assertThat(findings.inputLevelDbfs()).isNaN();
    }

    @Test
    void aLoneFrameComesOutWhenTheStreamPauses() {
        int[] slots = {0};
        Decoder decoder = Wires.settings("gnuradio iq")
                .decoder(LINK, (stream, slot, nanos, samples, at) -> slots[0]++, new Findings(new Counters()));
        sent("gnuradio iq", 0, 20).forEach(datagram -> decoder.decode(0, new UnsafeBuffer(datagram), datagram.length));
        decoder.advanceTo(100_000_000);
        assertThat(slots[0]).isEqualTo(20);
    }

    @Test
    void conjugatedSamplesAreNamedAndNotUsedUnasked() {
        List<byte[]> datagrams = sent("gnuradio iq", 0, 200);
        for (byte[] datagram : datagrams) {
            ByteBuffer bytes = ByteBuffer.wrap(datagram).order(ByteOrder.LITTLE_ENDIAN);
            for (int at = HEADER + Float.BYTES; at < datagram.length; at += 2 * Float.BYTES) {
                bytes.putFloat(at, -bytes.getFloat(at));
            }
        }
        Finding finding = onlyCause(findings(LINK, "gnuradio iq", datagrams));
        assertThat(finding.kind()).isEqualTo(Kind.CONJUGATED);
        assertThat(finding.cure()).isEqualTo("conjugate_samples: true");
        assertThat(heard("gnuradio iq", datagrams).slots()).isEmpty();

        Wires.Heard cured = heard(CONJUGATING, "gnuradio iq", datagrams);
        for (float[] slot : cured.slots().values()) {
            // As the estimator does.
            for (int at = 1; at < slot.length; at += 2) {
                slot[at] = -slot[at];
            }
        }
        cured.assertIs(0, 200, 2e-4);
    }

    @Test
    void aLinkThatConjugatesNeedsASenderThatDoes() {
        heard(CONJUGATING, "vita49 iq", sent(CONJUGATING, "vita49 iq", 0, 200)).assertIs(0, 200, 2e-4);
        assertThat(onlyCause(findings(CONJUGATING, "vita49 iq", sent("vita49 iq", 0, 200)))
                        .cure())
                .isEqualTo("conjugate_samples: false");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sample-type=int16                     | little | big
            sample-type=int16                     | big    | little
            sample-type=float32                   | little | big
            sample-type=float32 datagram-size=8968 | little | big
            """)
    void theWrongByteOrderIsNamedWithTheOptionThatCuresIt(String type, String sender, String receiver) {
        List<byte[]> datagrams = sent("vita49 iq " + type + " byte-order=" + sender, 0, 200);
        Finding finding = onlyCause(findings(LINK, "vita49 iq byte-order=" + receiver, datagrams));
        assertThat(finding.kind()).isEqualTo(Kind.BYTE_ORDER);
        heard("vita49 iq " + finding.cure().substring(2).replace(' ', '='), datagrams)
                .assertIs(0, 200, 2e-4);
    }

    @ParameterizedTest
    @CsvSource({"gnuradio", "gnuradio sample-type=int16", "gnuradio sample-type=int8"})
    void withoutEvidenceTheCauseIsUnknown(String format) {
        Findings findings = findings(LINK, format + " iq", sent(format, 0, 1000));
        assertThat(findings.findings()).isEmpty();
        assertThat(findings.warnings()).singleElement().asString().contains("no preamble", "the cause is unknown");
    }
}
