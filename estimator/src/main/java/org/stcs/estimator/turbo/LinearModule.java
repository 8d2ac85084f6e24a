package org.stcs.estimator.turbo;

import java.util.Arrays;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.TileKernels;
import org.stcs.estimator.sensing.Columns;
import org.stcs.estimator.sensing.Sensing;
import org.stcs.estimator.support.Support;

/**
 * Module A for one tile of columns: the LMMSE step for {@code y = A h + CN(0, noise)}.
 *
 * <p>It keeps its prior mean {@code x} as the whole spectrum {@code F R x}. There {@code A x} is a subset of rows, so
 * residuals and damping need no transform. The prior variance is measured from the residual, not taken from Module B,
 * whose figure is too hopeful when the channel does not fit its prior.
 */
final class LinearModule {
    /** A prior variance below this share of the noise cannot be measured. */
    private static final double MIN_VARIANCE_TO_NOISE = 0.01;

    /** A carried mean with less energy than this holds only rounding errors. */
    private static final double MIN_CARRIED_ENERGY = 1e-20;

    /** A residual this many times the block's power has diverged for good, and is stopped before it overflows. */
    private static final double DIVERGED = 1e6;

    /** {@code y}, a tile of shape (M). */
    final float[] observations;

    /** {@code mean |y|^2} for each column. */
    final double[] power;

    /** {@code mean |y - A x|^2} for each column. */
    final double[] residual;

    /** The variance that goes with the last {@link #extrinsic} mean, for each column. */
    final double[] extrinsicVariance;

    /** {@code mean |A (new x - old x)|^2} in the last step, for each column. */
    final double[] change;

    final int columns;

    private final TileKernels tiles;
    private final Sensing sensing;
    private final Columns source;
    private final int index;
    private final boolean printed;
    private final float[] spectrum;
    private final float[] weight;
    private final float[] sums;
    private final float[] real;
    private final float[] imaginary;

    /** Works on the tile of that index in {@code source}. The printed form takes every step in full. */
    LinearModule(Kernels kernels, Sensing sensing, Columns source, int index, boolean printed) {
        this.sensing = sensing;
        this.source = source;
        this.index = index;
        this.printed = printed;
        int lanes = kernels.layout().lanes();
        columns = Math.min(lanes, source.power.length - index * lanes);
        tiles = kernels.tiles();
        observations = source.tiles[index];
        spectrum = kernels.layout().newTile(sensing.antennas);
        power = new double[columns];
        residual = new double[columns];
        extrinsicVariance = new double[columns];
        change = new double[columns];
        weight = new float[lanes];
        sums = new float[lanes];
        real = new float[lanes];
        imaginary = new float[lanes];
    }

    /** Takes note of new {@link #observations}. */
    void takePower() {
        System.arraycopy(source.power, index * weight.length, power, 0, columns);
    }

    void startCold() {
        Arrays.fill(spectrum, 0);
        System.arraycopy(power, 0, residual, 0, columns);
    }

    /** Restates the carried mean for a new permutation, up to a scale that {@link #refit} then finds. */
    void followHop(float[] scratch) {
        sensing.followHop(spectrum, scratch);
    }

    /** Scales and turns each column's carried mean to fit the new observations. Returns the power that it explains. */
    double refit() {
        tiles.correlate(spectrum, observations, sensing.frequencies.from, sensing.observed(), real, imaginary, sums);
        for (int column = 0; column < columns; column++) {
            float inverse = sums[column] > MIN_CARRIED_ENERGY ? 1 / sums[column] : 0;
            real[column] *= inverse;
            imaginary[column] *= inverse;
        }
        tiles.multiply(spectrum, real, imaginary);
        measureResidual();
        double explained = 0;
        for (int column = 0; column < columns; column++) {
            explained += power[column] - residual[column];
        }
        return explained;
    }

    /** Writes {@code x + (N / M) A^H (y - A x)}, and sets {@link #extrinsicVariance}. */
    void extrinsic(double noise, float[] mean) {
        for (int column = 0; column < columns; column++) {
            weight[column] = (float) undersampling();
            double prior = Math.max(residual[column] - noise, MIN_VARIANCE_TO_NOISE * noise);
            extrinsicVariance[column] = extrinsicVariance(prior, noise);
        }
        correct(mean);
        sensing.toAngles(mean, index);
    }

    /** Sets {@link #extrinsicVariance} as the paper does, from Module B's figure instead of the residual. */
    void trust(Support support, double noise) {
        for (int column = 0; column < columns; column++) {
            extrinsicVariance[column] = extrinsicVariance(support.extrinsicVariance(column), noise);
        }
    }

    /**
     * Takes Module B's extrinsic mean as the new {@code x}, going only half way for a column whose residual it worsens,
     * and not at all for one that has settled.
     *
     * @param mean already scaled by {@link Sensing#unitary}; overwritten
     * @return the sum of {@link #change}
     */
    double absorb(float[] mean, Support support) {
        sensing.toSpectrum(mean, index);
        int observed = sensing.observed();
        tiles.compare(mean, spectrum, observations, sensing.frequencies.from, observed, sums, real);
        double total = 0;
        for (int column = 0; column < columns; column++) {
            double proposed = (double) sums[column] / observed;
            double distance = (double) real[column] / observed;
            double step = support.isSettled(column) ? 0 : step(proposed, residual[column]);
            residual[column] =
                    Math.max((1 - step) * residual[column] + step * proposed - step * (1 - step) * distance, 0);
            weight[column] = (float) step;
            change[column] = step * step * distance;
            total += change[column];
        }
        tiles.blend(spectrum, mean, weight);
        return total;
    }

    private double step(double proposed, double present) {
        if (printed) {
            return proposed < DIVERGED ? 1 : 0;
        }
        return proposed > present ? 0.5 : 1;
    }

    /** Adds {@code conj(A x) y} over the residual's variance to a tile of shape (M). */
    void addAgreement(double noise, float[] products) {
        for (int column = 0; column < columns; column++) {
            weight[column] = (float) (1 / Math.max(residual[column], noise));
        }
        tiles.addProducts(spectrum, observations, sensing.frequencies.from, sensing.observed(), weight, products);
    }

    /** Takes a mean as {@link #absorb} does, but only to restate it, in place, as {@link #posterior} would write it. */
    void toAntennas(float[] mean, float[] scratch) {
        sensing.toSpectrum(mean, index);
        tiles.correct(mean, observations, sensing.frequencies, 0, weight, (float) sensing.unitary, scratch);
        sensing.toAntennas(scratch, index, mean);
    }

    /**
     * Writes the posterior mean {@code x + v / (v + noise) A^H (y - A x)} for each antenna. Unlike Module B's, it keeps
     * the leakage that the pilots saw and the prior cannot express.
     */
    void posterior(double noise, Support support, float[] scratch, float[] result) {
        for (int column = 0; column < columns; column++) {
            double prior = priorVariance(column, noise);
            weight[column] = (float) (support.activity(column) * prior / (prior + noise));
        }
        correct(scratch);
        sensing.toAntennas(scratch, index, result);
    }

    /** The error variance of {@code x}, summed over the columns. */
    double priorError(double noise) {
        double error = 0;
        for (int column = 0; column < columns; column++) {
            error += priorVariance(column, noise);
        }
        return error;
    }

    /** The error variance of the {@link #posterior} mean, summed over the columns: as measured, or as modelled if more. */
    double posteriorError(double noise, Support support) {
        double error = 0;
        for (int column = 0; column < columns; column++) {
            double measured = priorVariance(column, noise) - (1 - support.activity(column)) * scatter(noise);
            double prior = credence(column, noise) * Math.max(measured, support.extrinsicVariance(column));
            double extrinsic = extrinsicVariance(prior, noise);
            error += prior * extrinsic / (prior + extrinsic);
        }
        return error;
    }

    /** The power that stands clear of the noise, summed over the columns. */
    double clearPower(double noise) {
        double clear = 0;
        for (int column = 0; column < columns; column++) {
            clear += Math.max(power[column] - noise - scatter(noise), 0);
        }
        return clear;
    }

    /** Near 0 for a column whose power could be scatter, to which EM may still fit a faint channel; near 1 otherwise. */
    private double credence(int column, double noise) {
        double excess = Math.max(power[column] - noise, 0) / scatter(noise);
        return excess * excess / (excess * excess + 1);
    }

    /** Two standard errors of an empty column's power. */
    private double scatter(double noise) {
        return 2 * noise / Math.sqrt(sensing.observed());
    }

    private double priorVariance(int column, double noise) {
        return Math.max(residual[column] - noise, 0);
    }

    private double extrinsicVariance(double prior, double noise) {
        return (undersampling() - 1) * prior + undersampling() * noise;
    }

    private double undersampling() {
        return (double) sensing.antennas / sensing.observed();
    }

    private void correct(float[] mean) {
        tiles.correct(
                spectrum, observations, sensing.frequencies, sensing.observed(), weight, (float) sensing.unitary, mean);
    }

    private void measureResidual() {
        tiles.residual(spectrum, observations, sensing.frequencies.from, sensing.observed(), sums);
        for (int column = 0; column < columns; column++) {
            residual[column] = (double) sums[column] / sensing.observed();
        }
    }
}
