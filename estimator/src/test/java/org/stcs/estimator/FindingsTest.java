package org.stcs.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.estimator.channel.ChannelModels;
import org.stcs.estimator.channel.LinkUnits;
import org.stcs.estimator.diagnosis.Cause;
import org.stcs.estimator.diagnosis.Diagnosis;
import org.stcs.estimator.diagnosis.Finding;
import org.stcs.estimator.diagnosis.Finding.Kind;
import org.stcs.estimator.diagnosis.SampleSurvey;

/** Faults that cannot be repaired are named with their cure, and nothing is named without evidence. */
class FindingsTest {
    private static final Link LINK = LinkUnits.stated(Link.seeded(256, 32, 103, 1));
    private static final EstimatorSettings DS = EstimatorSettings.defaults();

    private static Drive clean(Link link) {
        return Drive.of(link, ChannelModels.URBAN_MACRO.frozen(link, 3), 3, 20, 5);
    }

    private static Finding only(Drive drive, Kind kind) {
        List<Finding> findings = drive.diagnose(DS).findings();
        assertThat(findings).extracting(Finding::kind).containsExactly(kind);
        return findings.get(0);
    }

    private static List<Kind> surveyed(Drive drive) {
        SampleSurvey survey = new SampleSurvey(drive.link());
        boolean[] all = new boolean[drive.link().trainingLength()];
        Arrays.fill(all, true);
        IntStream.range(0, drive.truths().size())
                .forEach(block -> survey.add(block, drive.observations().get(block), all));
        return survey.findings().stream().map(Finding::kind).toList();
    }

    static Stream<Link> links() {
        return Stream.of(
                        LINK,
                        LINK.withPilotHopping(true),
                        Link.designed("2-bit", 64, 32, 32, 1),
                        Link.seeded(64, 32, 8, 1).withPilotsPerSubcarrier(true))
                .map(LinkUnits::stated);
    }

    @ParameterizedTest
    @MethodSource("links")
    void conjugatedSamplesAreFlaggedAndCured(Link link) {
        Drive clean = clean(link);
        Drive faulty = Fault.CONJUGATED.on(clean, 1, 0);
        assertThat(faulty.run(DS)).noneMatch(Estimate::isReliable);
        assertThat(only(faulty, Kind.CONJUGATED).cure()).isEqualTo("conjugate_samples: true");
        Drive cured = new Drive(link.withConjugateSamples(true), faulty.observations(), faulty.truths());
        assertThat(cured.run(DS).get(2).channel())
                .isEqualTo(clean.run(DS).get(2).channel());
    }

    @Test
    void conjugatedPilotsAreToldFromConjugatedSamplesByTheDelays() {
        Drive sent = clean(LINK.withConjugatePilots(true));
        assertThat(only(new Drive(LINK, sent.observations(), sent.truths()), Kind.CONJUGATED)
                        .cure())
                .isEqualTo("conjugate_pilots: true");
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("links")
    void slotsOutOfStepAreFlaggedWithTheirOffset(Link link) {
        Drive clean = Drive.of(link, ChannelModels.URBAN_MACRO.frozen(link, 3), 4, 20, 5);
        Drive shifted = Fault.MISALIGNED.on(clean, 0.7, 0);
        Drive faulty = new Drive(
                link, shifted.observations().subList(0, 3), clean.truths().subList(0, 3));
        assertThat(faulty.run(DS)).noneMatch(Estimate::isReliable);
        assertThat(only(faulty, Kind.MISALIGNED).cure())
                .isEqualTo("slot_offset: " + (int) Math.ceil(0.7 * link.trainingLength()));
    }

    @Test
    void hoppingPilotsThatAreWholeBlocksAheadAreOutOfStepToo() {
        Link link = LINK.withPilotHopping(true);
        Drive clean = clean(link);
        Drive late = new Drive(
                link, clean.observations().subList(2, 3), clean.truths().subList(2, 3));
        assertThat(only(late, Kind.MISALIGNED).cure()).isEqualTo("slot_offset: 206");
    }

    @Test
    void fftOrderIsNamedWithItsPositionsEvenBesideASpikeAtDc() {
        Drive swapped = Fault.FFT_ORDER.on(clean(LINK), 1, 0);
        assertThat(only(swapped, Kind.SUBCARRIER_ORDER).cure())
                .startsWith("subcarrier_positions: [0, 1, ")
                .contains("15, -16, ")
                .endsWith(", -1]");
        assertThat(surveyed(Fault.SPUR.on(swapped, 10, 0))).containsExactly(Kind.SUBCARRIER_ORDER, Kind.BAD_SUBCARRIER);
    }

    @Test
    void clippingIsNamedAndCounted() {
        Drive clipped = Fault.CLIPPED.on(clean(LINK), 0.7, 0);
        only(clipped, Kind.CLIPPED);
        assertThat(surveyed(clipped)).containsExactly(Kind.CLIPPED);
        List<float[]> whole =
                clipped.observations().stream().map(FindingsTest::atFullScale).toList();
        assertThat(surveyed(new Drive(LINK, whole, clipped.truths()))).containsExactly(Kind.CLIPPED);
        List<Estimate> estimates = clipped.run(DS.withAlgorithm("stcs-plus"));
        assertThat(Drive.predictedDb(estimates)).isCloseTo(clipped.nmseDb(estimates), within(2.0));
    }

    private static float[] atFullScale(float[] clipped) {
        float[] whole = new float[clipped.length];
        IntStream.range(0, whole.length)
                .forEach(at -> whole[at] = Math.min(Math.round(clipped[at] / 0.7f * 32_768), 32_767) / 32_768f);
        return whole;
    }

    /** The scale is the rms in steps of int16; 0 stands for float32. */
    @ParameterizedTest
    @ValueSource(ints = {0, 20, 4000})
    void theWrongByteOrderIsNamedAndCoarseStepsAreNoFault(int scale) {
        Drive clean = clean(LINK);
        List<float[]> right = new ArrayList<>();
        List<float[]> wrong = new ArrayList<>();
        for (float[] block : clean.observations()) {
            right.add(block.clone());
            wrong.add(block.clone());
            for (int at = 0; at < block.length; at++) {
                short whole = (short) Math.round(block[at] * scale);
                float reversed = Float.intBitsToFloat(Integer.reverseBytes(Float.floatToRawIntBits(block[at])));
                right.get(right.size() - 1)[at] = scale == 0 ? block[at] : whole / 32_768f;
                wrong.get(wrong.size() - 1)[at] = scale == 0 ? reversed : Short.reverseBytes(whole) / 32_768f;
            }
        }
        only(new Drive(LINK, wrong, clean.truths()), Kind.BYTE_ORDER);
        assertThat(surveyed(new Drive(LINK, wrong, clean.truths()))).containsExactly(Kind.BYTE_ORDER);
        assertThat(surveyed(new Drive(LINK, right, clean.truths()))).isEmpty();
    }

    @Tag("slow")
    @Test
    void aRandomPhaseInEachSlotIsNamed() {
        only(Fault.RANDOM_PHASE.on(clean(LINK), 1, 0), Kind.RANDOM_PHASE);
    }

    @Tag("slow")
    @Test
    void aSpikeDoesNotMakeAnotherSeedFit() {
        Drive weak = Drive.of(LINK, ChannelModels.URBAN_MICRO.frozen(LINK, 3), 2, -8, 5);
        assertThat(only(Fault.SPUR.on(weak, 30, 16), Kind.BAD_SUBCARRIER).cure())
                .isEqualTo("unused_subcarriers: [16]");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void pilotsThatNothingFitsLeaveTheCauseUnknown(int seed) {
        Drive other = clean(LinkUnits.stated(Link.seeded(256, 32, 103, new Random(seed).nextLong())));
        Diagnosis diagnosis = new Drive(LINK, other.observations(), other.truths()).diagnose(DS);
        assertThat(diagnosis.findings()).isEmpty();
        assertThat(diagnosis.cause().orElseThrow().kind()).isEqualTo(Cause.Kind.UNKNOWN);
    }

    /** Few antennas fade from subcarrier to subcarrier, and a sweep's slots differ in power. Neither is a fault. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "dft-rp,128,56,scm-urban-macro,0,0",
        "dft-rp,128,56,cdl-d,3,50",
        "dft-rp,4,4,scm-urban-micro,3,30",
        "2-bit,1,8,cdl-c,3,40",
        "2-bit,8,32,scm-suburban-macro,120,30",
        "dft-beams,32,32,scm-urban-macro,3,40",
        "cdm-4,16,16,cdl-c,30,20"
    })
    void aCleanSignalHasNoFindingButMotion(String design, int antennas, int slots, String model, int kmh, int snrDb) {
        for (int seed = 1; seed <= 6; seed++) {
            Link link = LinkUnits.stated(
                    design.equals("dft-rp")
                            ? Link.seeded(antennas, 32, slots, seed)
                            : Link.designed(design, antennas, 32, slots, seed));
            Drive drive = Drive.of(link, ChannelModels.named(model).moving(link, kmh), 8, snrDb, seed);
            assertThat(drive.diagnose(DS).findings()).allMatch(finding -> finding.kind() == Kind.MOTION && kmh > 0);
            assertThat(surveyed(drive)).isEmpty();
        }
    }
}
