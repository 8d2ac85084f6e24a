package org.stcs.receiver.ofdm;

/**
 * Measures the sample clock's error on preambles, from the phase slope across the pilots. The error is the delay that the
 * signal gains in each sample.
 */
final class PreambleDrift {
    /**
     * The error measured from the last preamble to this one. It is precise, but only if the channel is static and no
     * sample is lost.
     */
    final Measurement betweenFrames = new Measurement();

    /**
     * The error measured from the first symbol of each pair to the second. It is coarse, but unaffected by motion and
     * by loss between frames.
     */
    final Measurement withinPairs = new Measurement();

    /** The largest clock error. A larger step between two preambles is attributed to lost samples. */
    static final double LARGEST_ERROR = 250e-6;

    /** Two preambles are not compared if the channel has changed by more than this share of its energy. */
    private static final double LARGEST_CHANGE = 0.3;

    private static final int MOST_FRAMES_APART = 4;

    /**
     * The delay is searched over this many whole samples on either side. The windows follow the channel, so little
     * delay is left.
     */
    private static final int REACH = 3;

    private static final int REFINEMENTS = 4;

    private final OfdmLayout layout;
    private final PhaseRamp ramp;
    private final int[] pilots;
    private final float[][] last;
    private final float[] products;
    private final float[] turned;
    private final int reach;
    private boolean hasLast;
    private long lastPlace;
    private double lastNoiseShare;
    private double centre;
    private double spread;
    private double sumRe;
    private double sumIm;

    PreambleDrift(OfdmLayout layout, PhaseRamp ramp) {
        this.layout = layout;
        this.ramp = ramp;
        pilots = layout.pilotArray();
        last = new float[layout.preambleSymbols() / 2][2 * pilots.length];
        products = new float[2 * pilots.length];
        turned = new float[2 * pilots.length];
        reach = (int) Math.min(REACH, (layout.delayPeriod() - 1) / 2);
    }

    void restart() {
        hasLast = false;
        withinPairs.clear();
    }

    void measure(PreamblePairs pairs, long place) {
        double energy = PreamblePairs.energy(pairs.sums);
        double noiseShare = PreamblePairs.energy(pairs.differences) / energy;
        measureBand(pairs.sums, energy);
        measurePairs(pairs, energy, noiseShare);
        betweenFrames.clear();
        long frames = Math.round((double) (place - lastPlace) / layout.frameSamples());
        if (hasLast && frames >= 1 && frames <= MOST_FRAMES_APART && Math.max(noiseShare, lastNoiseShare) < 1) {
            double elapsed = (double) frames * layout.frameSamples();
            multiply(pairs.sums, last, 1 / Math.sqrt(energy * PreamblePairs.energy(last)));
            double error = ((double) (place - lastPlace) - elapsed + bestDelay()) / elapsed;
            if (Math.abs(error) < LARGEST_ERROR) {
                betweenFrames.set(error, 0, delayVariance(noiseShare) / (elapsed * elapsed));
            }
        }
        for (int pair = 0; pair < last.length; pair++) {
            System.arraycopy(pairs.sums[pair], 0, last[pair], 0, last[pair].length);
        }
        hasLast = true;
        lastPlace = place;
        lastNoiseShare = noiseShare;
    }

    /**
     * Measures the centroid of the channel's energy in subcarriers, and its variance in (radians per sample of
     * delay)^2.
     */
    private void measureBand(float[][] sums, double energy) {
        multiply(sums, sums, 1 / energy);
        double squares = 0;
        centre = 0;
        for (int pilot = 0; pilot < pilots.length; pilot++) {
            centre += (double) products[2 * pilot] * pilots[pilot];
            squares += (double) products[2 * pilot] * pilots[pilot] * pilots[pilot];
        }
        double radians = 2 * Math.PI / layout.fftSize();
        spread = pilots.length < 2 ? Double.NaN : (squares - centre * centre) * radians * radians;
    }

    /** A small rotation by x between the two symbols makes their half difference {@code j x / 2} times their half sum. */
    private void measurePairs(PreamblePairs pairs, double energy, double noiseShare) {
        multiply(pairs.differences, pairs.sums, 2 / (energy * (1 - noiseShare)));
        double apart = layout.fftSize() + layout.prefix();
        double variance = 2 * noiseShare / ((1 - noiseShare) * (1 - noiseShare) * last.length * pilots.length * spread);
        withinPairs.set(delayOf(products, 1, 0) / apart, 0, variance / (apart * apart));
    }

    /**
     * Returns the delay that best matches the last preamble to this one, and leaves their correlation in {@link #sumRe}
     * and {@link #sumIm}.
     */
    private double bestDelay() {
        double delay = 0;
        double most = -1;
        for (int whole = -reach; whole <= reach; whole++) {
            double match = correlate(whole);
            if (match > most) {
                most = match;
                delay = whole;
            }
        }
        for (int round = 0; round < REFINEMENTS; round++) {
            double match = correlate(delay);
            delay += delayOf(turned, sumRe / match, sumIm / match);
        }
        return delay;
    }

    /**
     * The variance of that delay. Noise is independent from pilot to pilot, and averages out. A change of the channel
     * is not, so all of it may have gone into the slope. Part of such a change is hidden by the uncertainty of the
     * noise.
     */
    private double delayVariance(double noiseShare) {
        double count = (double) last.length * pilots.length;
        double noise = 1 / ((1 - noiseShare) * (1 - lastNoiseShare)) - 1;
        double change = Math.max(1 / (sumRe * sumRe + sumIm * sumIm) - 1 - noise, 0);
        return change > LARGEST_CHANGE + noise
                ? Double.POSITIVE_INFINITY
                : (noise / (2 * count) + change + noise / (2 * Math.sqrt(count))) / spread;
    }

    private double correlate(double delay) {
        ramp.undo(delay, products, turned);
        sumRe = 0;
        sumIm = 0;
        for (int at = 0; at < turned.length; at += 2) {
            sumRe += turned[at];
            sumIm += turned[at + 1];
        }
        return sumRe * sumRe + sumIm * sumIm;
    }

    /** The small delay that gives these products their phase slope, once they are multiplied by conj(re + j im). */
    private double delayOf(float[] values, double re, double im) {
        double moment = 0;
        for (int pilot = 0; pilot < pilots.length; pilot++) {
            moment += (pilots[pilot] - centre) * (values[2 * pilot + 1] * re - values[2 * pilot] * im);
        }
        return -moment * 2 * Math.PI / layout.fftSize() / spread;
    }

    /** For each pilot, the sum over the pairs of one times the conjugate of the other. */
    private void multiply(float[][] one, float[][] other, double scale) {
        for (int at = 0; at < products.length; at += 2) {
            double re = 0;
            double im = 0;
            for (int pair = 0; pair < one.length; pair++) {
                re += (double) one[pair][at] * other[pair][at] + (double) one[pair][at + 1] * other[pair][at + 1];
                im += (double) one[pair][at + 1] * other[pair][at] - (double) one[pair][at] * other[pair][at + 1];
            }
            products[at] = (float) (scale * re);
            products[at + 1] = (float) (scale * im);
        }
    }
}
