package org.stcs.estimator.front;

import java.util.Arrays;
import org.stcs.estimator.algebra.SmallMatrix;
import org.stcs.estimator.link.Subcarriers;

/**
 * The power delay profile of some snapshots, on a grid three times as fine as their subcarriers resolve, and the variance
 * of their noise. It is a maximum likelihood fit of {@code C = F diag(power) F^H + noise I} to their covariance {@code R}:
 * starting from the squared periodogram, each power is multiplied by {@code f^H C^-1 R C^-1 f / f^H C^-1 f}. Powers are shares of
 * the snapshots' own.
 */
final class DelaySpectrum {
    private static final int OVERSAMPLING = 3;
    private static final int ROUNDS = 4;
    private static final int MAX_SNAPSHOTS = 64;
    /** White noise looks like a flat profile. Starting high, with a sharpened periodogram, keeps it out of the profile. */
    private static final double FIRST_NOISE = 0.3;
    /**
     * The least noise for one snapshot. It falls with the square of their number. A profile can fit a few snapshots exactly,
     * and the filters' weights would then be huge.
     */
    private static final double ONE_SNAPSHOT_NOISE = 1e-2;

    /** For the delays {@code first + t step}, in cycles from one position to the next. */
    final double[] power;

    final double first;
    final double step;
    double noise;

    private final Lags lags;
    private final SmallMatrix samples;
    private final SmallMatrix covariance;
    private final SmallMatrix inverse;
    private final SmallMatrix half;
    private final SmallMatrix weighted;
    private final double[] seen;
    private final double[] modelled;

    /** {@code positions} rise. */
    DelaySpectrum(int[] positions, int spacing) {
        this(
                Lags.between(positions, positions),
                positions.length,
                positions[positions.length - 1] - positions[0],
                spacing);
    }

    /** For up to {@code size} positions, which {@link #select} gives. It resolves delays as finely as that span does. */
    DelaySpectrum(Lags lags, int size, int span, int spacing) {
        power = new double[OVERSAMPLING * (span / spacing + 1)];
        step = 1.0 / spacing / power.length;
        first = -step * (int) (Subcarriers.EARLY_SHARE * power.length);
        this.lags = lags;
        samples = new SmallMatrix(size, MAX_SNAPSHOTS);
        covariance = new SmallMatrix(size, size);
        inverse = new SmallMatrix(size, size);
        half = new SmallMatrix(size, size);
        weighted = new SmallMatrix(size, size);
        seen = power.clone();
        modelled = power.clone();
    }

    void select(int[] positions, int count) {
        lags.select(positions, count, positions, count);
        covariance.resize(count, count);
        inverse.resize(count, count);
    }

    /**
     * Position {@code i} is subcarrier {@code places[firstPlace + i]} of each snapshot, for any of the first places.
     *
     * @param leastNoise what is known of the snapshots' error, as a share of their power
     */
    void learn(Snapshots snapshots, int[] places, int[] firstPlaces, double leastNoise) {
        int used = (int) Math.min((long) snapshots.count * firstPlaces.length, MAX_SNAPSHOTS);
        double floor = Math.max(leastNoise, ONE_SNAPSHOT_NOISE / used / used);
        noise = FIRST_NOISE;
        if (!measureCovariance(snapshots, places, firstPlaces, used)) {
            Arrays.fill(power, 0);
            return;
        }
        lags.quadraticForms(covariance, first, step, power);
        for (int delay = 0; delay < power.length; delay++) {
            power[delay] *= power[delay];
        }
        double scale = 1 / Math.max(sum(0), Double.MIN_NORMAL);
        for (int delay = 0; delay < power.length; delay++) {
            power[delay] *= scale;
        }
        for (int round = 0; round < ROUNDS; round++) {
            lags.correlate(power, first, step);
            lags.toMatrix(0, inverse);
            inverse.addToDiagonal(noise);
            inverse.invert();
            half.product(inverse, covariance);
            weighted.product(half, inverse);
            lags.quadraticForms(weighted, first, step, seen);
            lags.quadraticForms(inverse, first, step, modelled);
            for (int delay = 0; delay < power.length; delay++) {
                power[delay] *= modelled[delay] > 0 ? Math.max(seen[delay], 0) / modelled[delay] : 0;
            }
            noise = Math.max(noise * weighted.trace() / inverse.trace(), floor * Math.max(sum(0), 1));
        }
    }

    /** Scaled to a mean diagonal of 1. Returns false if the snapshots are zero. */
    private boolean measureCovariance(Snapshots snapshots, int[] places, int[] firstPlaces, int used) {
        samples.resize(covariance.rows(), used);
        for (int column = 0; column < used; column++) {
            int start = snapshots.starts[(int) ((long) column * snapshots.count / used)];
            int firstPlace = firstPlaces[column % firstPlaces.length];
            for (int row = 0; row < covariance.rows(); row++) {
                int at = start + snapshots.step * places[firstPlace + row];
                samples.set(row, column, snapshots.values[at], snapshots.values[at + 1]);
            }
        }
        half.productWithAdjoint(samples, samples);
        boolean any = half.trace() > 0;
        covariance.mix(0, half, any ? half.rows() / half.trace() : 0);
        return any;
    }

    /**
     * The share of the power that lies in the later half of the range of delays. It may as well have arrived early by one
     * range, which only subcarriers between the pilots would show.
     */
    double ambiguousShare() {
        return sum((int) ((0.5 + Subcarriers.EARLY_SHARE) * power.length)) / Math.max(sum(0), Double.MIN_NORMAL);
    }

    /** The power of the delays from that index on. */
    double sum(int firstDelay) {
        double sum = 0;
        for (int delay = firstDelay; delay < power.length; delay++) {
            sum += power[delay];
        }
        return sum;
    }
}
