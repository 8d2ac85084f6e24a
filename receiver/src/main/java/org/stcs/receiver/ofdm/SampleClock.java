package org.stcs.receiver.ofdm;

/**
 * Follows the error of the sample clock: the delay that the signal gains in each sample. It is positive if the receiver
 * samples faster than the sender.
 *
 * <p>Each way to measure it can be misled. Lost samples and a new channel move the next preamble, and a sweep of beams moves
 * the training's delay. Where they disagree, the one nearer to the present estimate is believed, which at first is zero.
 */
final class SampleClock {
    /** Correction begins at 5.5 standard deviations, and goes on down to 4. A step in the delay alone gives about 3.5. */
    private static final double SIGNIFICANCE_TO_BEGIN = 30;

    private static final double SIGNIFICANCE_TO_GO_ON = 16;

    /** From 2 on, the clock is worth measuring finely. */
    private static final double SIGNIFICANCE_TO_LOOK_CLOSER = 4;

    /** Moving a window within the prefix does no harm, so that needs only 4. */
    private static final double SIGNIFICANCE_TO_MOVE_WINDOWS = 16;

    /** A user at 100 km/h stretches time by 0.09 ppm. */
    private static final double LEAST_TO_CORRECT = 0.05e-6;

    private static final double LEAST_TO_NAME = 0.5e-6;

    /** A clock that is not known after this many frames will not be known from the next one either. */
    private static final int MOST_FRAMES_AWAITED = 2;

    private final PreambleDrift preambles;
    private final TrainingDrift training;
    private final IqStatus status;
    private final FrameAverage average = new FrameAverage();
    private double error;
    private int framesBegun;

    SampleClock(OfdmLayout layout, PhaseRamp ramp, IqStatus status) {
        preambles = new PreambleDrift(layout, ramp);
        training = new TrainingDrift(layout);
        this.status = status;
    }

    void restart() {
        preambles.restart();
        training.begin(0, false);
        average.clear();
        framesBegun = 0;
        decide();
    }

    /** What is to be removed from the slots. It is zero unless it is more than chance. */
    double error() {
        return error;
    }

    /** What the FFT windows are to follow. Unlike {@link #error}, it may change within a frame. */
    double windowError() {
        Measurement seen = training.error;
        boolean clear = (seen.re - error) * (seen.re - error) > SIGNIFICANCE_TO_MOVE_WINDOWS * seen.variance;
        return clear && !average.isConfirmed() && Math.abs(seen.re) < PreambleDrift.LARGEST_ERROR ? seen.re : error;
    }

    /** Returns whether this frame's slots should wait for the next preamble, which will tell much about the clock. */
    boolean beginFrame() {
        framesBegun = Math.min(framesBegun, MOST_FRAMES_AWAITED) + 1;
        training.begin(
                error, framesBegun <= MOST_FRAMES_AWAITED || average.mean.significance() > SIGNIFICANCE_TO_LOOK_CLOSER);
        return framesBegun == 1 || (framesBegun <= MOST_FRAMES_AWAITED && error != 0);
    }

    /** Takes a slot from which {@link #error} has been removed, that many samples into its frame. */
    void sawSlot(int time, float[] slot) {
        training.add(time, slot);
    }

    /** Ends a frame with the next one's preamble. */
    void sawPreamble(PreamblePairs pairs, long place) {
        preambles.measure(pairs, place);
        Measurement one = preambles.betweenFrames;
        Measurement other = training.error;
        boolean first = one.differsFrom(other) ? isNearer(one, other) : one.variance < other.variance;
        endFrame(first ? one : other);
    }

    /** Ends a frame whose next preamble has not come. */
    void missedPreamble() {
        endFrame(training.error);
    }

    private void endFrame(Measurement best) {
        Measurement check = preambles.withinPairs;
        if (Math.abs(best.re) < PreambleDrift.LARGEST_ERROR && !(best.differsFrom(check) && isNearer(check, best))) {
            average.add(best);
            decide();
        }
        training.error.clear();
    }

    private boolean isNearer(Measurement one, Measurement other) {
        return Math.abs(one.re - error) < Math.abs(other.re - error);
    }

    private void decide() {
        Measurement mean = average.mean;
        double needed = error != 0 && average.isConfirmed() ? SIGNIFICANCE_TO_GO_ON : SIGNIFICANCE_TO_BEGIN;
        error = mean.significance() > needed && Math.abs(mean.re) > LEAST_TO_CORRECT ? mean.re : 0;
        status.clockError = Math.abs(error) > LEAST_TO_NAME ? error : 0;
    }
}
