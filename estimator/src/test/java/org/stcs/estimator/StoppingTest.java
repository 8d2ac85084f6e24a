package org.stcs.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.estimator.channel.ChannelModels;
import org.stcs.estimator.channel.LinkUnits;

/** The short cuts of a warm block: taps that settle early, in tiles sorted by power. */
class StoppingTest {
    private static final EstimatorSettings DEFAULTS = EstimatorSettings.defaults();
    private static final int BLOCKS = 12;

    private double iterations;

    private double nmseDb(Link link, EstimatorSettings settings, double correlation, double snrDb) {
        Scene scene = new Scene(link, 2);
        // A late tap, so that the order by power is not the natural one.
        scene.addCluster(link.subcarriers() - 2);
        ChannelEstimator estimator = new ChannelEstimator(link, settings);
        Estimate estimate = new Estimate(link);
        double sum = 0;
        iterations = 0;
        for (int block = 0; block < BLOCKS; block++) {
            scene.fade(correlation);
            estimator.estimate(block, scene.observe(block, snrDb), estimate);
            sum += scene.nmseDb(estimate) / BLOCKS;
            iterations += (double) estimate.iterations() / BLOCKS;
        }
        return sum;
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"256,32,0.995,10", "256,32,0.3,10", "256,32,0.9,30", "96,45,0.99,20", "100,7,0.99,10"})
    void costNoAccuracyAndDoNotDependOnTheWidth(int antennas, int subcarriers, double correlation, double snrDb) {
        Link link = Link.seeded(antennas, subcarriers, antennas * 2 / 5, 1);
        double thorough = nmseDb(link, DEFAULTS.withTolerance(0), correlation, snrDb);
        assertThat(iterations).isCloseTo(20, within(1e-9));

        double quick = nmseDb(link, DEFAULTS, correlation, snrDb);
        assertThat(iterations).isLessThan(10);
        assertThat(quick).isLessThan(thorough + 0.1);
        assertThat(nmseDb(link, DEFAULTS.withScalarKernel(true), correlation, snrDb))
                .isCloseTo(quick, within(0.01));
    }

    /** All users of this model share a direct path, so each block starts warm from another user's mean. */
    @Test
    void blocksOfDifferentUsersAreNotAveraged() {
        Link link = LinkUnits.stated(Link.seeded(256, 32, 103, 3));
        Drive users = new Drive(link, new ArrayList<>(), new ArrayList<>());
        for (int user = 0; user < 40; user++) {
            Drive one = Drive.of(link, ChannelModels.named("cdl-d").frozen(link, 0), 1, 20, user);
            users.observations().addAll(one.observations());
            users.truths().addAll(one.truths());
        }
        assertThat(users.nmseDb(users.run(DEFAULTS)))
                .isLessThan(users.nmseDb(users.run(DEFAULTS.withWarmStart(false))) - 0.35);
    }

    /** Small enough for a vector width that the machine must emulate. */
    @ParameterizedTest
    @CsvSource({"24,19,true", "40,5,false"})
    void theTwinsAgreeAtAnyShape(int antennas, int subcarriers, boolean warm) {
        Link link = Link.seeded(antennas, subcarriers, antennas - 5, 1);
        EstimatorSettings settings = DEFAULTS.withWarmStart(warm).withMaxIterations(4);
        double vector = nmseDb(link, settings, 0.99, 20);
        assertThat(vector)
                .isLessThan(-25)
                .isCloseTo(nmseDb(link, settings.withScalarKernel(true), 0.99, 20), within(0.01));
    }
}
