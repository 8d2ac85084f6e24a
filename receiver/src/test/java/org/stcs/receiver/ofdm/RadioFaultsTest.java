package org.stcs.receiver.ofdm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.stcs.estimator.diagnosis.Finding;
import org.stcs.estimator.diagnosis.Finding.Kind;
import org.stcs.receiver.ofdm.Radio.Scene;

/** What the front stage repairs and names, against the same signal without the fault. */
class RadioFaultsTest {
    private static final OfdmLayout SMALL = Radio.layout(128, 16, 32, -47, 3, 40, 0);

    private static List<Kind> kinds(List<Finding> findings) {
        return findings.stream().map(Finding::kind).toList();
    }

    private static List<Double> figures(Finding finding) {
        return Pattern.compile("[-+]?\\d+(\\.\\d+)?")
                .matcher(finding.evidence())
                .results()
                .map(match -> Double.valueOf(match.group()))
                .toList();
    }

    private static double cleanErrorDb(Radio clean) {
        assertThat(clean.hear()).isEmpty();
        return clean.errorDb();
    }

    /** The third walks 15 samples within its training, and the fourth 50 before the next preamble. The prefix has 16. */
    @ParameterizedTest
    @CsvSource({
        "512, 36, 16, 103,  0,    STILL,                  4, 50",
        "512, 36, 16, 103,  0,    NEW_CHANNEL_EACH_FRAME, 3, -50",
        "128, 16, 2,  2000, 0,    MOVING,                 1, -50",
        "128, 16, 2,  40,   7000, STILL,                  3, 50",
        "128, 16, 3,  200,  0,    STILL,                  4, -120",
        "128, 16, 3,  400,  0,    STILL,                  4, 3"
    })
    void aClockErrorIsRemovedFromTheFirstFrameOn(
            int fftSize, int prefix, int spacing, int rows, int idle, Scene scene, int frames, double ppm) {
        OfdmLayout layout = Radio.layout(fftSize, prefix, 32, -31 * spacing / 2, spacing, rows, idle);
        Radio radio = new Radio(layout, scene, frames, ppm, 1).withNoise(25).withOffset(0.13);
        List<Finding> findings = radio.hear();
        assertThat(kinds(findings)).containsExactly(Kind.SAMPLE_CLOCK);
        assertThat(figures(findings.get(0)).get(0)).isCloseTo(Math.abs(ppm), within(scene == Scene.STILL ? 0.2 : 1.5));
        assertThat(findings.get(0).evidence()).contains(ppm > 0 ? "faster" : "slower");
        assertThat(radio.errorDb()).isLessThan(-24.3);
        if (scene == Scene.STILL) {
            assertThat(radio.delay(frames - 1)).isCloseTo(radio.delay(0), within(0.02));
        }
    }

    @Test
    void samplesLostUnseenInTheFirstFrameAreNoClockError() {
        Radio radio = new Radio(Radio.layout(128, 16, 32, -47, 3, 200, 0), Scene.STILL, 4, 0, 2).withNoise(20);
        System.arraycopy(radio.iq, 30_004, radio.iq, 30_000, radio.iq.length - 30_004);
        assertThat(radio.hear()).isEmpty();
        assertThat(radio.errorDb(1, 4)).isLessThan(-19.7);
    }

    /** The pilots mirror each other, mirror in part, or lie all above DC. */
    @ParameterizedTest
    @CsvSource({
        "-31, 2, STILL,       2,   -10, 0,    0",
        "-31, 2, REAL_PILOTS, -2,  10,  0,    0",
        "-31, 2, MOVING,      1,   5,   0.3,  0.1",
        "-31, 2, STILL,       -2,  -10, -1.3, 2",
        "-20, 2, STILL,       0.3, 2,   0.03, 0.03",
        "-47, 3, STILL,       2,   10,  0.3,  1",
        "5,   1, STILL,       2,   -10, 0,    0",
        "5,   1, REAL_PILOTS, 0,   8,   0.4,  0.5"
    })
    void anIqImbalanceIsCorrectedAndMeasured(
            int first, int spacing, Scene scene, double gainDb, double degrees, double offset, double dc) {
        OfdmLayout layout = Radio.layout(128, 16, 32, first, spacing, 30, 1);
        double cleanDb =
                cleanErrorDb(new Radio(layout, scene, 5, 0, 3).withNoise(30).withOffset(offset));
        Radio radio = new Radio(layout, scene, 5, 0, 3)
                .withNoise(30)
                .withOffset(offset)
                .withImbalance(gainDb, degrees)
                .withDc(dc);
        List<Finding> findings = radio.hear();
        assertThat(radio.errorDb()).isCloseTo(cleanDb, within(0.5));
        assertThat(kinds(findings)).containsExactly(Kind.IQ_IMBALANCE);
        double gain = Math.pow(10, gainDb / 20);
        double cross = 2 * gain * Math.cos(Math.toRadians(degrees));
        double rejectionDb = 10 * Math.log10((1 + gain * gain + cross) / (1 + gain * gain - cross));
        assertThat(figures(findings.get(0)).get(0)).isCloseTo(gainDb, within(0.15));
        assertThat(figures(findings.get(0)).get(1)).isCloseTo(degrees, within(0.8));
        assertThat(figures(findings.get(0)).get(2)).isCloseTo(rejectionDb, within(1.0));
    }

    @Test
    void allFaultsTogetherGiveTheSameBitsHoweverTheSamplesAreCut() {
        Radio radio = new Radio(SMALL, Scene.STILL, 5, 80, 4)
                .withNoise(30)
                .withOffset(0.3)
                .withImbalance(2, 10)
                .withDc(0.1);
        List<Finding> findings = radio.hear();
        assertThat(kinds(findings)).containsExactly(Kind.SAMPLE_CLOCK, Kind.IQ_IMBALANCE);
        assertThat(radio.errorDb()).isLessThan(-29);
        TreeMap<Long, float[]> whole = new TreeMap<>(radio.slots);
        assertThat(radio.hear(183)).isEqualTo(findings);
        assertThat(radio.slots.values()).containsExactlyElementsOf(whole.values());
    }

    @ParameterizedTest
    @CsvSource({"0.15", "0.5", "1"})
    void clippingIsNamedWithItsShare(float rail) {
        Radio radio = new Radio(SMALL, Scene.STILL, 10, 0, 5).withNoise(20);
        int clipped = 0;
        for (int at = 0; at < radio.iq.length; at++) {
            clipped += Math.abs(radio.iq[at]) > rail ? 1 : 0;
            radio.iq[at] = Math.max(-rail, Math.min(radio.iq[at], rail));
        }
        List<Finding> findings = radio.hear();
        assertThat(kinds(findings)).containsExactly(Kind.CLIPPED);
        double percent = 100.0 * clipped / radio.iq.length;
        assertThat(figures(findings.get(0)).get(0)).isCloseTo(percent, within(0.15 * percent));
    }

    @Test
    void aCoarseConverterIsNotClipped() {
        Radio radio = new Radio(SMALL, Scene.STILL, 10, 0, 6).withNoise(10);
        for (int at = 0; at < radio.iq.length; at++) {
            radio.iq[at] = Math.round(2 * radio.iq[at]) / 128f;
        }
        assertThat(radio.hear()).isEmpty();
        assertThat(radio.slots).hasSize(400);
    }

    @Tag("slow")
    @ParameterizedTest
    @EnumSource(Scene.class)
    void aCleanSignalHasNoFinding(Scene scene) {
        for (OfdmLayout layout : List.of(SMALL, Radio.layout(64, 16, 24, -23, 2, 24, 1))) {
            for (int snrDb : new int[] {6, 20, 40, 200}) {
                for (int seed = 0; seed < 3; seed++) {
                    Radio radio = new Radio(layout, scene, 6, 0, 1000L * seed + snrDb).withNoise(snrDb);
                    assertThat(radio.withOffset(0.17 * seed).hear()).isEmpty();
                    assertThat(radio.slots.size()).isGreaterThan(100);
                }
            }
        }
    }
}
