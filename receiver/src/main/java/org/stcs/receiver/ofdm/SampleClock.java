package org.stcs.receiver.ofdm;

/**
 * Follows the error of the sample clock: the delay that the signal gains in each sample. It is positive if the receiver
 * samples faster than the sender.
 *
 * <p>Both measurements can be biased. Lost samples or a new channel shift the next preamble, and a beam sweep shifts
 * the training's delay. If the two disagree, the one nearer to the present estimate is used. That estimate starts at
 * zero.
 */
final class SampleClock {
    /**
     * Thresholds in squared standard deviations: correction begins at 5.5 deviations, and continues down to 4. A single
     * step in delay gives about 3.5.
     */
    private static final double SIGNIFICANCE_TO_BEGIN = 30;

    private static final double SIGNIFICANCE_TO_GO_ON = 16;

    /** From 2 standard deviations on, the longer lags are measured too. */
    private static final double SIGNIFICANCE_FOR_LONG_LAGS = 4;

    /** Moving a window within the prefix does no harm, so that needs only 4 standard deviations. */
    private static final double SIGNIFICANCE_TO_MOVE_WINDOWS = 16;

    /** Smaller errors are not corrected, because Doppler is as large: a user at 100 km/h stretches time by 0.09 ppm. */
    private static final double LEAST_TO_CORRECT = 0.05e-6;

    private static final double LEAST_TO_REPORT = 0.5e-6;

    /**
     * Slots are held back in at most this many frames, since one more frame would add little to the clock's estimate.
     */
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

    /** The clock error to remove from the slots. It is zero unless it is statistically significant. */
    double error() {
        return error;
    }

    /** The clock error that the FFT windows follow. Unlike {@link #error}, it may change within a frame. */
    double windowError() {
        Measurement seen = training.error;
        boolean clear = (seen.re - error) * (seen.re - error) > SIGNIFICANCE_TO_MOVE_WINDOWS * seen.variance;
        return clear && !average.isConfirmed() && Math.abs(seen.re) < PreambleDrift.LARGEST_ERROR ? seen.re : error;
    }

    /** Returns whether this frame's slots should wait for the next preamble, which will tell much about the clock. */
    boolean beginFrame() {
        framesBegun = Math.min(framesBegun, MOST_FRAMES_AWAITED) + 1;
        training.begin(
                error, framesBegun <= MOST_FRAMES_AWAITED || average.mean.significance() > SIGNIFICANCE_FOR_LONG_LAGS);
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
        status.clockError = Math.abs(error) > LEAST_TO_REPORT ? error : 0;
    }
}
