package org.stcs.estimator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.estimator.channel.ChannelModels;
import org.stcs.estimator.channel.LinkUnits;

/** Blocks that each arrive with a phase and a delay of their own. */
class TimingJumpTest {
    private static final Link LINK = Link.seeded(256, 32, 103, 1);

    private int coldBlocks;

    /** The mean NMSE of the blocks from the fifth on, where the jumps begin. */
    private double meanNmseDb(Link link, EstimatorSettings settings, double correlation, double taps) {
        Scene scene = new Scene(link, 1);
        Random jumps = new Random(2);
        ChannelEstimator estimator = new ChannelEstimator(link, settings.withMaxIterations(3));
        Estimate estimate = new Estimate(link);
        double sum = 0;
        coldBlocks = 0;
        for (int block = 0; block < 14; block++) {
            scene.fade(correlation);
            double phase = taps == 0 ? 0 : jumps.nextDouble();
            // Off the grid from the start, as real paths are.
            double delay = 0.3 + (block < 4 ? 0 : taps * jumps.nextDouble(-1, 1));
            float[] channel = Signals.turned(scene.channel(), i -> phase - delay * Math.floorDiv(i, 256) / 32);
            estimator.estimate(
                    block, Signals.withOffset(link, Signals.observe(link, block, channel, 10), 0.01), estimate);
            sum += block < 4 ? 0 : Signals.nmseDb(estimate.channel(), channel) / 10;
            coldBlocks += estimate.warmStarted() ? 0 : 1;
        }
        return sum;
    }

    @ParameterizedTest
    @CsvSource({
        "stcs-ds,0.99,0.5,false",
        "stcs-ds,0.99,16,false",
        "stcs-ds,0.99,3,true",
        "stcs-ds,0.3,3,false",
        "stcs-fs,0.99,3,true",
        "turbo-cs,0.99,3,false"
    })
    void theWarmStateSurvives(String algorithm, double correlation, double taps, boolean hopping) {
        Link link = LINK.withPilotHopping(hopping);
        EstimatorSettings settings = EstimatorSettings.defaults().withAlgorithm(algorithm);
        double steady = meanNmseDb(link, settings, correlation, 0);
        assertThat(meanNmseDb(link, settings, correlation, taps)).isLessThan(steady + 0.4);
        assertThat(coldBlocks).isOne();
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"false,0.1", "false,12", "true,3"})
    void thePathsOfAMovingUserSurvive(boolean perSubcarrier, double taps) {
        Link link = LinkUnits.stated(Link.seeded(64, 32, perSubcarrier ? 8 : 32, 1)
                .withPilotHopping(true)
                .withPilotsPerSubcarrier(perSubcarrier)
                .withBlockPeriod(70));
        EstimatorSettings plus = EstimatorSettings.defaults().withAlgorithm("stcs-plus");
        Drive drive = Drive.of(link, ChannelModels.URBAN_MACRO.moving(link, 30), 16, 10, 1);
        double steady = drive.nmseDb(drive.run(plus).subList(8, 16));
        Random jumps = new Random(2);
        for (int block = 2; block < 16; block++) {
            double delay = taps * jumps.nextDouble(-1, 1) / 32;
            drive.observations().set(block, Signals.turned(drive.observations().get(block), i -> -delay * (i % 32)));
            drive.truths().set(block, Signals.turned(drive.truths().get(block), i -> -delay * Math.floorDiv(i, 64)));
        }
        List<Estimate> estimates = drive.run(plus);
        assertThat(estimates.subList(1, 16)).allMatch(Estimate::warmStarted);
        assertThat(drive.nmseDb(estimates.subList(8, 16))).isLessThan(steady + 1.5);
    }

    @Test
    void aNewUserIsEstimatedOnTheReceiversOwnGrid() {
        ChannelEstimator estimator = new ChannelEstimator(LINK, EstimatorSettings.defaults());
        Estimate estimate = new Estimate(LINK);
        Scene first = new Scene(LINK, 1);
        for (int block = 0; block < 4; block++) {
            double delay = block < 2 ? 0 : 0.5;
            float[] channel = Signals.turned(first.channel(), i -> -delay * Math.floorDiv(i, 256) / 32);
            estimator.estimate(block, Signals.observe(LINK, block, channel, 20), estimate);
        }
        float[] other = new Scene(LINK, 2).observe(4, 20);
        estimator.estimate(4, other, estimate);
        assertThat(estimate.channel())
                .isEqualTo(Signals.estimate(LINK, EstimatorSettings.defaults(), other)
                        .channel());
    }
}
