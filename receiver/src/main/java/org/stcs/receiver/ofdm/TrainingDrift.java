package org.stcs.receiver.ofdm;

import java.util.stream.IntStream;

/**
 * Measures the sample clock's error within one frame's training, without knowing the pilots or the channel.
 *
 * <p>Neighbouring pilots give a coarse figure that cannot be a whole cycle off. Pilots that are further apart refine it,
 * where they agree with it.
 */
final class TrainingDrift {
    /** The delay that the signal gains in each sample, from the slots so far. */
    final Measurement error = new Measurement();

    /** Besides lag 1, the lags are 1 to this many eighths of the number of pilots. */
    private static final int LONG_LAGS = 5;

    private final LagDrift[] lags;
    private int used;

    TrainingDrift(OfdmLayout layout) {
        lags = IntStream.rangeClosed(0, LONG_LAGS)
                .map(eighths -> Math.max(eighths * layout.pilots().size() / 8, 1))
                .distinct()
                .mapToObj(lag -> new LagDrift(layout, lag))
                .toArray(LagDrift[]::new);
    }

    /**
     * Begins a frame, from whose slots this much error has already been removed.
     *
     * @param finely whether to spend time on the longer lags
     */
    void begin(double alreadyRemoved, boolean finely) {
        used = finely ? lags.length : 1;
        for (LagDrift lag : lags) {
            lag.begin(alreadyRemoved);
        }
        error.clear();
    }

    /** Takes the slot that lies this many samples into the frame. */
    void add(int time, float[] slot) {
        boolean changed = false;
        for (int at = 0; at < used; at++) {
            changed |= lags[at].add(time, slot);
        }
        if (changed) {
            combine();
        }
    }

    /**
     * Averages the lags that agree with the shortest. They share their slots and much of their error, so the mean gets
     * the variance of the best one.
     */
    private void combine() {
        Measurement coarse = lags[0].error;
        double sum = 0;
        double weight = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int at = 0; at < used && coarse.exists(); at++) {
            Measurement own = lags[at].error;
            if (!own.differsFrom(coarse)) {
                sum += own.re / own.variance;
                weight += 1 / own.variance;
                least = Math.min(least, own.variance);
            }
        }
        error.set(sum / weight, 0, least);
    }
}
