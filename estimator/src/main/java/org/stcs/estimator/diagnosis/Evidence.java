package org.stcs.estimator.diagnosis;

import java.util.Optional;
import org.stcs.estimator.ChannelEstimator;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.estimator.front.Peakiness;
import org.stcs.estimator.front.SlotSelector;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.link.LinkModel;
import org.stcs.estimator.repair.Repairer;
import org.stcs.estimator.solver.Outcome;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Training;
import org.stcs.estimator.solver.Variant;

/**
 * A {@link KeptBlock} after repair, as an algorithm would get it from the front stage, on a link of only the kept
 * subcarriers. It uses the scalar kernels, because the JIT compiler may not have compiled the vector ones.
 *
 * @param link the link of the repaired slots, which are in rising order and need no conjugation
 */
record Evidence(LinkModel link, Training slots, double carrierOffset) {
    private static final EstimatorSettings SETTINGS =
            EstimatorSettings.defaults().withScalarKernel(true).withVariant(Variant.USUAL.withRating(false));

    /** Empty if the block holds no signal. */
    static Optional<Evidence> of(KeptBlock kept) {
        LinkModel link = kept.whole.narrowedTo(kept.subcarriers);
        SlotSelector selector = new SlotSelector(Kernels.scalar(), link);
        Outcome outcome = new Outcome();
        if (!selector.load(kept.block, kept.observations, kept.received, outcome.details.faults)) {
            return Optional.empty();
        }
        Training repaired = new Training(link.trainingLength());
        new Repairer(Setup.front(Kernels.scalar(), link), (training, channel, ignored) -> {
                    repaired.describeAs(training);
                    repaired.observations = training.observations;
                })
                .solve(selector.training, new float[0], outcome);
        return Optional.of(new Evidence(link.withConjugateSamples(false), repaired, kept.carrierOffset));
    }

    Evidence with(Training other) {
        return new Evidence(link, other, carrierOffset);
    }

    static Peakiness peakinessOn(LinkModel link) {
        return new Peakiness(Setup.front(Kernels.scalar(), link));
    }

    /**
     * The excess kurtosis over the angles, in units of its standard deviation for a channel with no dominant direction.
     */
    double peaks() {
        Peakiness peakiness = peakinessOn(link);
        peakiness.load(slots);
        return peakiness.at(slots, carrierOffset) * Math.sqrt(link.antennas()) / 2;
    }

    /** Estimates the block with STCS-DS. */
    Estimate estimate(boolean offsetCorrection) {
        int width = 2 * link.slotSize();
        float[] observations = new float[slots.observations.length];
        boolean[] received = new boolean[link.trainingLength()];
        for (int row = 0; row < slots.rows; row++) {
            received[slots.slots[row]] = true;
            for (int rank = 0, first = slots.slots[row] * width; 2 * rank < width; rank++) {
                System.arraycopy(
                        slots.observations,
                        first + 2 * rank,
                        observations,
                        first + 2 * link.subcarriers().indexOfRank(rank),
                        2);
            }
        }
        Link whole = Link.of(link);
        Estimate estimate = new Estimate(whole);
        new ChannelEstimator(whole, SETTINGS.withOffsetCorrection(offsetCorrection))
                .estimate(slots.block, observations, received, estimate);
        return estimate;
    }

    static double nmse(Estimate estimate) {
        return Math.pow(10, estimate.predictedNmseDb() / 10);
    }

    /**
     * The mean delay, as the phase step between neighbouring subcarriers in cycles. It is positive for paths that
     * arrive after the receiver's timing.
     */
    double meanDelay() {
        double re = 0;
        double im = 0;
        float[] values = slots.observations;
        for (int row = 0; row < slots.rows; row++) {
            int first = 2 * slots.slots[row] * link.slotSize();
            for (int at = first + 2; at < first + 2 * link.slotSize(); at += 2) {
                re += (double) values[at] * values[at - 2] + (double) values[at + 1] * values[at - 1];
                im += (double) values[at] * values[at - 1] - (double) values[at + 1] * values[at - 2];
            }
        }
        return Math.atan2(im, re) / (2 * Math.PI);
    }
}
