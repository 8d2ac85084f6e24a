package org.stcs.estimator.front;

import java.util.Arrays;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.TileLayout;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Training;

/**
 * Measures how far the timing has moved since the solver last started cold. With that taken out of each block, the
 * paths stay in the taps where the carried state has them. Each block is held against a slowly changing reference, not
 * against the block before it, so that errors do not add up.
 */
final class TimingTracker {
    private static final int MIN_SUBCARRIERS = 4;
    private static final int MAX_SLOTS = 128;

    /** In taps. A smaller move costs the solver less than an error in measuring it would. */
    private static final double MIN_MOVE = 0.03;

    /** In taps: the least move to be believed of a timing that has been steady so far. */
    private static final double MIN_FIRST_MOVE = 0.1;

    /** Profiles less alike than this belong to different channels. */
    private static final double MIN_LIKENESS = 0.7;

    /** Fading changes a profile too. A first move must leave no more than this share of the difference unexplained. */
    private static final double MAX_UNEXPLAINED = 0.3;

    /** The same straight after a cold start, when the two blocks may well be different users'. */
    private static final double MAX_UNEXPLAINED_AFTER_COLD = 0.05;

    /** After this many cold starts in a row, only one in this many is compared with the next block. */
    private static final int COLD_STRIDE = 4;

    /** The weight of the newest profile in the reference. */
    private static final double REFERENCE_STEP = 0.125;

    private final Kernels kernels;
    private final int subcarriers;
    private final int slotPitch;
    private final float[] products;
    private final DelayProfile profile;
    private final double[] reference;
    private final double[] current;

    private final float[] slots;

    /** How many blocks the reference is the mean of, or 0 if there is none. */
    private int profiles;

    /** Since the cold start, counted up to 2. */
    private int blocks;

    private int coldStreak;
    private boolean moved;
    private double measuredCentre;
    private double delay;

    /** It goes by the first receive antenna. */
    TimingTracker(Setup setup) {
        kernels = setup.kernels();
        subcarriers = setup.subcarriers();
        slotPitch = 2 * setup.slotSize();
        products = kernels.layout().newTile(1);
        profile = setup.share(DelayProfile.class, () -> new DelayProfile(kernels, subcarriers));
        reference = new double[2 * subcarriers];
        current = setup.share(double[].class, () -> new double[2 * subcarriers]);
        slots = setup.share(
                float[].class, () -> new float[2 * Math.min(setup.trainingLength(), MAX_SLOTS) * subcarriers]);
    }

    /** In taps: how much later this block's paths arrive than those of the carried state. */
    double delay() {
        return delay;
    }

    /** Takes this block's timing as the reference, because it starts cold. */
    void startFrom(Training training) {
        // Where every block is a new channel, as in a set of drops, most comparisons can be spared.
        int streak = blocks > 1 ? 0 : coldStreak + 1;
        forget();
        coldStreak = streak < 2 * COLD_STRIDE ? streak : COLD_STRIDE;
        if (subcarriers >= MIN_SUBCARRIERS && coldStreak <= COLD_STRIDE) {
            takeReference(training);
        }
    }

    private void takeReference(Training training) {
        profile.measure(slots, copy(training, slots), training.power, reference);
        profiles = 1;
        measuredCentre = centre(training);
    }

    void forget() {
        profiles = 0;
        blocks = 0;
        coldStreak = 0;
        moved = false;
        delay = 0;
    }

    /** Measures the delay of a new block. */
    void follow(Training training) {
        blocks = Math.min(blocks + 1, 2);
        if (profiles == 0) {
            // The cold start took no reference, but the stream has stayed warm since.
            if (blocks > 1 && subcarriers >= MIN_SUBCARRIERS) {
                takeReference(training);
            }
            return;
        }
        double centre = centre(training);
        if (Math.abs(centre - measuredCentre) < (moved ? MIN_MOVE : MIN_FIRST_MOVE / 2)) {
            return;
        }
        measuredCentre = centre;

        profile.measure(slots, copy(training, slots), training.power, current);
        double found = profile.delayBetween(reference, current);
        if (isBelieved(found)) {
            moved = true;
            // Near a whole number it is taken for that number, so that a channel on the grid stays there.
            delay = Math.abs(found - Math.rint(found)) < MIN_MOVE ? Math.rint(found) : found;
        }
        // A move that was not believed is no part of the reference either.
        boolean alike = profile.likeness(found) > MIN_LIKENESS;
        profiles = Math.min(profiles + 1, (int) (1 / REFERENCE_STEP));
        profile.blend(reference, current, alike ? found : delay, 1.0 / profiles);
    }

    private boolean isBelieved(double found) {
        double likeness = profile.likeness(found);
        if (moved || likeness < MIN_LIKENESS) {
            return likeness >= MIN_LIKENESS;
        }
        double allowed = blocks == 1 ? MAX_UNEXPLAINED_AFTER_COLD : MAX_UNEXPLAINED;
        return Math.abs(found) > MIN_FIRST_MOVE && 1 - likeness < allowed * (1 - profile.likeness(0));
    }

    private int copy(Training training, float[] target) {
        int count = Math.min(training.rows, MAX_SLOTS);
        int width = 2 * subcarriers;
        for (int row = 0; row < count; row++) {
            System.arraycopy(training.observations, training.slots[row] * slotPitch, target, row * width, width);
        }
        return count;
    }

    /** The centre of the profile, in taps, from neighbouring subcarriers. It costs far less than the profile. */
    private double centre(Training training) {
        Arrays.fill(products, 0);
        float gain = (float) (1 / Math.sqrt(training.power));
        int width = 2 * subcarriers;
        for (int row = 0; row < Math.min(training.rows, MAX_SLOTS); row++) {
            kernels.samples()
                    .addNeighbourProducts(
                            training.observations, slotPitch * training.slots[row], width, gain, products);
        }
        TileLayout layout = kernels.layout();
        double re = layout.sumOfLanes(products, layout.inPlane(0, 0));
        double im = layout.sumOfLanes(products, layout.inPlane(1, 0));
        return -Math.atan2(im, re) * subcarriers / (2 * Math.PI);
    }
}
