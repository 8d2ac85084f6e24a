package org.stcs.estimator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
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
import org.stcs.estimator.diagnosis.Finding;

/** A faulty signal must give nearly what the clean one gives, and its own finding alone. */
class RepairTest {
    private static final Link LINK = LinkUnits.stated(Link.seeded(128, 32, 64, 1));
    private static final EstimatorSettings DS = EstimatorSettings.defaults();
    private static final EstimatorSettings PLUS = DS.withAlgorithm("stcs-plus");

    private static Drive clean(Link link) {
        return Drive.of(link, ChannelModels.URBAN_MACRO.frozen(link, 3), 4, 20, 5);
    }

    private static void assertRepaired(
            Drive clean, Drive faulty, EstimatorSettings settings, double lossDb, Finding.Kind kind) {
        List<Estimate> estimates = faulty.run(settings);
        assertThat(faulty.nmseDb(estimates)).isLessThan(clean.nmseDb(clean.run(settings)) + lossDb);
        assertThat(faulty.diagnose(settings).findings())
                .extracting(Finding::kind)
                .containsExactly(kind);
    }

    @ParameterizedTest
    @CsvSource({
        "SPUR, 10, 16, BAD_SUBCARRIER",
        "SPUR, 1, 0, BAD_SUBCARRIER",
        "INTERFERER, 3, 9, BAD_SUBCARRIER",
        "NAN, 1, 31, BAD_SUBCARRIER",
        "SILENCE, 1, 20, BAD_SUBCARRIER",
        "IMPULSE, 10, 0, BAD_SLOT",
        "IMPULSE, 1, 1, BAD_SLOT",
        "GAIN_STEP, 2, 0, GAIN_STEP",
        "GAIN_STEP, 0.4, 1, GAIN_STEP",
        "SAMPLE_CLOCK, 1.1, 0, SAMPLE_CLOCK",
        "SAMPLE_CLOCK, -3, 0, SAMPLE_CLOCK",
        "PHASE_NOISE, 1, 0, PHASE_NOISE"
    })
    void eachFaultIsRepaired(Fault fault, double size, int place, Finding.Kind kind) {
        Drive clean = clean(LINK);
        assertRepaired(clean, fault.on(clean, size, place), DS, 1, kind);
        assertRepaired(clean, fault.on(clean, size, place), PLUS, 2, kind);
    }

    /** One slot of these pilots comes from the first antenna alone, and for these users a sparse fit misses it by far. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void leakageInOneSlotDoesNotPassForPhaseNoise(boolean asMatrix) {
        Link seeded = LinkUnits.stated(Link.seeded(256, 32, 103, 1));
        float[] symbols = new float[2 * 103 * 256];
        for (int slot = 0; slot < 103; slot++) {
            System.arraycopy(new Pilots(seeded).symbol(0, slot), 0, symbols, 2 * 256 * slot, 2 * 256);
        }
        Link link = asMatrix ? LinkUnits.stated(Link.ofMatrix(256, 32, 103, 1, symbols)) : seeded;
        for (int seed : new int[] {100, 162, 175, 217, 257, 279, 315}) {
            Drive drive = Drive.of(link, ChannelModels.named("multipath").frozen(link, 3), 1, 10, seed);
            assertThat(drive.run(DS).get(0).details().faults.phaseVariance)
                    .as("user %d", seed)
                    .isZero();
        }
    }

    /** In these blocks the power falls or rises by several dB within a few slots. */
    @ParameterizedTest
    @CsvSource({"113, 14", "206, 16", "227, 5", "233, 16"})
    void fastFadingDoesNotPassForAGainStep(int user, int block) {
        Link link = LinkUnits.stated(Link.seeded(256, 32, 103, 1).withPilotHopping(true));
        Drive drive = Drive.of(link, ChannelModels.URBAN_MACRO.moving(link, 120), block + 1, 10, user);
        assertThat(drive.run(DS)).allMatch(estimate -> estimate.details().faults.gainStepDb == 0);
    }

    static List<String> algorithms() {
        return EstimatorSettings.algorithms();
    }

    @ParameterizedTest
    @MethodSource("algorithms")
    void everyAlgorithmGetsTheRepairs(String algorithm) {
        Link link = LinkUnits.stated(Link.seeded(32, 16, 24, 1));
        Drive clean = clean(link);
        Drive faulty = Fault.IMPULSE.on(Fault.SPUR.on(clean, 10, 5), 20, 0);
        EstimatorSettings settings = DS.withAlgorithm(algorithm);
        assertThat(faulty.nmseDb(faulty.run(settings))).isLessThan(clean.nmseDb(clean.run(settings)) + 2);
    }

    static Stream<Link> otherLinks() {
        int[] uneven = IntStream.range(0, 56)
                .filter(at -> at % 7 < 2 || at % 7 == 3 || at % 7 == 5)
                .toArray();
        return Stream.of(
                        Link.seeded(128, 32, 14, 1)
                                .withPilotsPerSubcarrier(true)
                                .withPilotHopping(true),
                        Link.designed("2-bit", 64, 32, 32, 1)
                                .withReceiveAntennas(2)
                                .withPolarisations(2),
                        Link.seeded(64, 32, 32, 1)
                                .withSubcarrierPositions(uneven)
                                .withSubcarrierSpacingHz(120e3))
                .map(LinkUnits::stated);
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("otherLinks")
    void otherLinksAreRepairedToo(Link link) {
        Drive clean = clean(link);
        for (EstimatorSettings settings : List.of(DS, PLUS)) {
            assertRepaired(clean, Fault.SPUR.on(clean, 10, 11), settings, 2, Finding.Kind.BAD_SUBCARRIER);
            assertRepaired(clean, Fault.IMPULSE.on(clean, 30, 0), settings, 2, Finding.Kind.BAD_SLOT);
        }
    }

    @Test
    void whatAnUnusedSubcarrierHoldsDoesNotMatter() {
        Drive clean = clean(LINK);
        Link marked = LINK.withUnusedSubcarriers(new int[] {16});
        Drive quiet = new Drive(marked, clean.observations(), clean.truths());
        Drive loud = Fault.NAN.on(Fault.SPUR.on(quiet, 1000, 16), 1, 16);
        assertThat(loud.run(PLUS).get(3).channel())
                .isEqualTo(quiet.run(PLUS).get(3).channel());
        assertThat(loud.nmseDb(loud.run(DS))).isLessThan(clean.nmseDb(clean.run(DS)) + 0.3);
        assertThat(loud.diagnose(DS).findings()).isEmpty();
    }

    /** Aligned NMSE would forgive the phase. */
    @Test
    void theEstimateHasTheGainPhaseAndTimingOfTheFirstSlot() {
        Drive faulty = Fault.PHASE_NOISE.on(Fault.SAMPLE_CLOCK.on(Fault.GAIN_STEP.on(clean(LINK), 2, 0), 1, 0), 1, 0);
        for (Estimate estimate : faulty.run(PLUS)) {
            assertThat(Signals.nmseDb(estimate.channel(), faulty.truths().get((int) estimate.block())))
                    .isLessThan(-17);
        }
    }

    @Test
    void aWeakFaultThatBeginsLaterIsFoundWithinFortyBlocks() {
        Drive clean = Drive.of(LINK, ChannelModels.URBAN_MACRO.frozen(LINK, 3), 50, 20, 5);
        Drive faulty = Fault.SPUR.on(clean, 0.5, 7);
        IntStream.range(0, 10)
                .forEach(block ->
                        faulty.observations().set(block, clean.observations().get(block)));
        List<Estimate> estimates = faulty.run(DS);
        assertThat(estimates.get(9).details().faults.badSubcarriers).isZero();
        assertThat(Arrays.copyOf(estimates.get(49).details().faults.badPositions, 2))
                .containsExactly(7, 0);
    }
}
