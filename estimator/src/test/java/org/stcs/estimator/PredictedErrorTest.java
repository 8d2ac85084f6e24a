package org.stcs.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.estimator.channel.ChannelModels;
import org.stcs.estimator.channel.LinkUnits;

/** Channels whose error hardly shows in the residual. */
class PredictedErrorTest {
    private static final EstimatorSettings DS = EstimatorSettings.defaults();
    private static final EstimatorSettings PLUS = DS.withAlgorithm("stcs-plus");
    private static final int BLOCKS = 8;

    private static Drive drive(Link link, String model, double speedKmh, double snrDb, int user) {
        Link stated = LinkUnits.stated(link);
        return Drive.of(stated, ChannelModels.named(model).moving(stated, speedKmh), BLOCKS, snrDb, user);
    }

    private static long wrongButReliable(Drive drive, List<Estimate> estimates) {
        return estimates.stream()
                .filter(estimate -> estimate.isReliable() && drive.alignedNmse(estimate) > 0.5)
                .count();
    }

    @ParameterizedTest
    @CsvSource({"cdl-b, false", "cdl-b, true", "cdl-e, false"})
    void moreRaysAtADelayThanSlotsCountAsError(String model, boolean hopping) {
        for (int user = 0; user < 4; user++) {
            Drive drive = drive(Link.seeded(128, 32, 48, 1).withPilotHopping(hopping), model, 3, 30, user);
            List<Estimate> estimates = drive.run(PLUS);
            assertThat(wrongButReliable(drive, estimates)).as("user %d", user).isZero();
            assertThat(Drive.predictedDb(estimates))
                    .as("user %d", user)
                    .isCloseTo(drive.nmseDb(estimates), within(6.0));
        }
    }

    /** The rays turn by up to half a cycle in a block, which is too little to show as other Doppler shifts. */
    @Test
    void motionThatIsNotYetCertainCountsAsError() {
        int users = 30;
        long wrong = 0;
        for (int user = 0; user < users; user++) {
            Drive drive = drive(Link.seeded(128, 32, 64, 1), "scm-urban-macro", 60, 10, user);
            wrong += wrongButReliable(drive, drive.run(DS));
        }
        assertThat(wrong).isLessThan(users * BLOCKS / 10);
    }
}
