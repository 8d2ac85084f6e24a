package org.stcs.receiver.ofdm;

/**
 * The weighted mean of one measurement from each of the last frames.
 *
 * <p>An error that comes from distortion or from the channel is the same in each frame, and averaging does not shrink it.
 * So the part of the stated variance that does not show as scatter stays whole in the variance of the mean.
 */
final class FrameAverage {
    /** The forgetting factor, for a memory of 16 frames. */
    private static final double KEPT = 15.0 / 16;

    /** The scatter of a few values may fall this many times short of their variance by chance. */
    private static final double SCATTER_ALLOWANCE = 1.5;

    final Measurement mean = new Measurement();

    private double count;
    private double weight;
    private double scatter;
    private boolean lastWasOutlier;

    void clear() {
        count = 0;
        weight = 0;
        scatter = 0;
        lastWasOutlier = false;
        mean.clear();
    }

    /** Whether two frames or more have agreed. */
    boolean isConfirmed() {
        return count > 1;
    }

    /** One outlier is ignored. A second in a row means that the quantity has changed, and the mean starts again. */
    void add(Measurement value) {
        if (!value.exists()) {
            return;
        }
        if (value.differsFrom(mean)) {
            if (isConfirmed() && !lastWasOutlier) {
                lastWasOutlier = true;
                return;
            }
            clear();
        }
        lastWasOutlier = false;
        count = KEPT * count + 1;
        weight = KEPT * weight + 1 / value.variance;
        double share = 1 / value.variance / weight;
        scatter = KEPT * scatter + (1 - share) * value.squaredDistance(mean) / value.variance;
        double shown = isConfirmed() ? scatter / (count - 1) : 1;
        double repeated = (count - 1) * Math.max(1 - SCATTER_ALLOWANCE * shown, 0);
        mean.set(
                mean.re + share * (value.re - mean.re),
                mean.im + share * (value.im - mean.im),
                (Math.max(shown, 1) + repeated) / weight);
    }
}
