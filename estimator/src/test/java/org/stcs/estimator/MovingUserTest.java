package org.stcs.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.estimator.channel.ChannelModels;
import org.stcs.estimator.channel.LinkUnits;

/** Users who move in every slot: STCS-plus follows them, and the other algorithms say that they do not. */
class MovingUserTest {
    private static final EstimatorSettings DS = EstimatorSettings.defaults();
    private static final EstimatorSettings PLUS = DS.withAlgorithm("stcs-plus");
    private static final Link PAPER =
            LinkUnits.stated(Link.seeded(256, 32, 103, 1).withPilotHopping(true));
    private static final Link SMALL =
            LinkUnits.stated(Link.seeded(128, 16, 64, 1).withPilotHopping(true));
    private static final int BLOCKS = 24;

    private static Drive drive(Link link, double speedKmh, long seed) {
        return Drive.of(link, ChannelModels.URBAN_MACRO.moving(link, speedKmh), BLOCKS, 10, seed);
    }

    private static List<Estimate> last(List<Estimate> estimates) {
        return estimates.subList(estimates.size() - 8, estimates.size());
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"3,-20", "30,-17", "120,-16"})
    void stcsPlusFollowsAndEachAlgorithmKnowsItsError(double speedKmh, double mostDb) {
        Drive drive = drive(PAPER, speedKmh, 1);
        List<Estimate> plus = last(drive.run(PLUS));
        assertThat(drive.nmseDb(plus)).isLessThan(mostDb).isCloseTo(Drive.predictedDb(plus), within(2.0));

        List<Estimate> frozen = last(drive.run(DS));
        assertThat(Drive.predictedDb(frozen)).isCloseTo(drive.nmseDb(frozen), within(2.0));
        assertThat(frozen).allMatch(estimate -> estimate.details().motionShare > 0.25 == speedKmh > 3);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"stcs-ds", "stcs-fs", "turbo-cs", "omp"})
    void motionIsNamedOnlyWhereThereIsSome(String algorithm) {
        EstimatorSettings settings = DS.withAlgorithm(algorithm);
        assertThat(last(drive(SMALL, 60, 2).run(settings)))
                .allMatch(estimate -> estimate.details().motionShare > 0.2 && !estimate.isReliable());
        for (Link link : List.of(SMALL, SMALL.withPilotHopping(false).withTrainingLength(26))) {
            assertThat(Drive.of(link, ChannelModels.URBAN_MICRO.frozen(link, 30), BLOCKS, 20, 3)
                            .run(settings))
                    .allMatch(estimate -> estimate.details().motionShare == 0);
        }
    }

    @Tag("slow")
    @Test
    void twoSymbolsAreEnoughWithPilotsThatDifferBySubcarrier() {
        Link link = LinkUnits.stated(Link.seeded(256, 273, 2, 1)
                .withPilotHopping(true)
                .withPilotsPerSubcarrier(true)
                .withSubcarrierSpacingHz(180e3));
        Drive drive = drive(link, 3, 4);
        List<Estimate> estimates = last(drive.run(PLUS));
        assertThat(drive.nmseDb(estimates)).isLessThan(-15).isCloseTo(Drive.predictedDb(estimates), within(2.0));
    }

    @Test
    void lostSlotsCostLittleAndThePredictionAheadBeatsHolding() {
        Drive drive = drive(SMALL, 30, 5);
        double whole = drive.nmseDb(last(drive.run(PLUS)));
        assertThat(drive.nmseDb(last(drive.run(PLUS, 0.05)))).isLessThan(whole + 1);

        List<Estimate> ahead = drive.run(PLUS.withHorizon(1)).subList(15, BLOCKS - 1);
        assertThat(drive.nmseDb(ahead)).isLessThan(-4).isCloseTo(Drive.predictedDb(ahead), within(2.0));
    }

    @Test
    void jumpsInPhaseAndGainKeepThePaths() {
        Drive steady = drive(SMALL, 3, 6);
        Drive jumping = steady.times(
                IntStream.range(0, BLOCKS)
                        .mapToDouble(block -> block % 6 < 3 ? 1 : 4)
                        .toArray(),
                new Random(1).doubles(BLOCKS).toArray());
        List<Estimate> estimates = jumping.run(PLUS);
        assertThat(estimates.subList(1, BLOCKS)).allMatch(Estimate::warmStarted);
        assertThat(jumping.nmseDb(last(estimates))).isLessThan(steady.nmseDb(last(steady.run(PLUS))) + 1.5);
    }

    /** The channel is frozen in each block, or the link states the wrong period. Neither may be taken for motion. */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void blocksThatDoNotFollowOnDoNoHarm(boolean frozen) {
        Link apart = SMALL.withBlockPeriod(500);
        Drive drive = Drive.of(
                SMALL,
                frozen ? ChannelModels.URBAN_MACRO.frozen(apart, 30) : ChannelModels.URBAN_MACRO.moving(apart, 10),
                BLOCKS,
                10,
                7);
        List<Estimate> tracked = last(drive.run(PLUS));
        assertThat(drive.nmseDb(tracked))
                .isLessThan(drive.nmseDb(last(drive.run(PLUS.withWarmStart(false)))) + 0.3)
                .isBetween(Drive.predictedDb(tracked) - 3.5, Drive.predictedDb(tracked) + 1.5);
    }

    /** All users of this model have the same direct path, which holds most of the power. */
    @Tag("slow")
    @Test
    void aNewUserWithTheSameDirectPathStartsCold() {
        Link link = PAPER.withPilotHopping(false);
        ChannelEstimator estimator = new ChannelEstimator(link, PLUS);
        Estimate estimate = new Estimate(link);
        for (int user = 0; user < 4; user++) {
            Drive drive = Drive.of(link, ChannelModels.named("cdl-d").moving(link, 10), 12, 20, user);
            for (int block = 0; block < 12; block++) {
                estimator.estimate(block, drive.observations().get(block), estimate);
                assertThat(estimate.warmStarted())
                        .as("user %d, block %d", user, block)
                        .isEqualTo(block > 0);
            }
            assertThat(drive.nmseDb(List.of(estimate))).isLessThan(Math.min(-18, estimate.predictedNmseDb() + 5));
        }
    }

    @Test
    void motionDuringASweepIsFlaggedOnceTheTurnsAreKnown() {
        Link link = LinkUnits.stated(Link.designed("antennas", 64, 16, 64, 0));
        assertThat(last(drive(link, 60, 8).run(PLUS))).noneMatch(Estimate::isReliable);
        assertThat(last(drive(link, 0, 8).run(PLUS))).allMatch(Estimate::isReliable);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"false,0", "false,60", "true,10", "true,60"})
    void staysAsGoodAsItWas(boolean drifting, double snrDb) {
        Link link = LinkUnits.stated(Link.seeded(64, 8, 40, 1).withPilotHopping(true));
        ChannelModels model = ChannelModels.URBAN_MACRO;
        Drive drive =
                Drive.of(link, drifting ? model.drifting().moving(link, 30) : model.frozen(link, 0), 700, snrDb, 9);
        List<Estimate> estimates = drive.run(PLUS);
        double early = drive.nmseDb(estimates.subList(50, 350));
        assertThat(early).isLessThan(drifting ? -Math.min(snrDb + 3, 20) : -Math.min(snrDb + 10, 45));
        assertThat(drive.nmseDb(estimates.subList(400, 700))).isLessThan(early + (drifting ? 3 : 1));
    }
}
