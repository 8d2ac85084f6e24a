package org.stcs.estimator.turbo;

import java.util.Arrays;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.TileKernels;
import org.stcs.estimator.support.DelaySupport;

/**
 * Module A for one tile of delay taps: the LMMSE step for {@code y = A h + CN(0, noise)}.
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

    /** {@code y}, a tile of shape (M). */
    final float[] observations;

    /** {@code mean |y|^2} for each tap. */
    final double[] power;

    /** {@code mean |y - A x|^2} for each tap. */
    final double[] residual;

    /** The variance that goes with the last {@link #extrinsic} mean, for each tap. */
    final double[] extrinsicVariance;

    final int taps;

    private final TileKernels tiles;
    private final Sensing sensing;
    private final float[] spectrum;
    private final float[] silence;
    private final float[] weight;
    private final float[] sums;
    private final float[] real;
    private final float[] imaginary;

    /** {@code silence} is a tile of N zero rows, which modules may share. */
    LinearModule(Kernels kernels, Sensing sensing, int trainingLength, int taps, float[] silence) {
        this.sensing = sensing;
        this.taps = taps;
        this.silence = silence;
        tiles = kernels.tiles();
        observations = kernels.layout().newTile(trainingLength);
        spectrum = kernels.layout().newTile(sensing.antennas);
        power = new double[taps];
        residual = new double[taps];
        extrinsicVariance = new double[taps];
        int lanes = kernels.layout().lanes();
        weight = new float[lanes];
        sums = new float[lanes];
        real = new float[lanes];
        imaginary = new float[lanes];
    }

    /** Takes note of new {@link #observations}. */
    void measurePower() {
        measure(silence, power);
    }

    void startCold() {
        Arrays.fill(spectrum, 0);
        System.arraycopy(power, 0, residual, 0, taps);
    }

    /** Restates the carried mean for a new permutation, up to a scale that {@link #refit} then finds. */
    void followHop(float[] scratch) {
        tiles.move(spectrum, sensing.frequencies, scratch);
        sensing.fft.inverse(scratch);
        tiles.move(scratch, sensing.hop, spectrum);
        sensing.fft.forward(spectrum);
    }

    /** Scales and turns each tap's carried mean to fit the new observations. Returns the power that it explains. */
    double refit() {
        tiles.correlate(spectrum, observations, sensing.frequencies.from, sensing.observed(), real, imaginary, sums);
        for (int tap = 0; tap < taps; tap++) {
            float inverse = sums[tap] > MIN_CARRIED_ENERGY ? 1 / sums[tap] : 0;
            real[tap] *= inverse;
            imaginary[tap] *= inverse;
        }
        tiles.multiply(spectrum, real, imaginary);
        measure(spectrum, residual);
        double explained = 0;
        for (int tap = 0; tap < taps; tap++) {
            explained += power[tap] - residual[tap];
        }
        return explained;
    }

    /** Writes {@code x + (N / M) A^H (y - A x)}, and sets {@link #extrinsicVariance}. */
    void extrinsic(double noise, float[] mean) {
        for (int tap = 0; tap < taps; tap++) {
            weight[tap] = (float) undersampling();
            double prior = Math.max(residual[tap] - noise, MIN_VARIANCE_TO_NOISE * noise);
            extrinsicVariance[tap] = extrinsicVariance(prior, noise);
        }
        correct(mean);
    }

    /**
     * Takes Module B's extrinsic mean as the new {@code x}, going only half way for a tap whose residual it worsens.
     *
     * @param mean already scaled by {@link Sensing#unitary}; overwritten
     * @return {@code mean |A (new x - old x)|^2}, summed over the taps
     */
    double absorb(float[] mean) {
        sensing.fft.forward(mean);
        int observed = sensing.observed();
        tiles.residual(mean, observations, sensing.frequencies.from, observed, sums);
        tiles.distance(mean, spectrum, sensing.frequencies.from, observed, real);
        double change = 0;
        for (int tap = 0; tap < taps; tap++) {
            double proposed = (double) sums[tap] / observed;
            double distance = (double) real[tap] / observed;
            double step = proposed > residual[tap] ? 0.5 : 1;
            residual[tap] = Math.max((1 - step) * residual[tap] + step * proposed - step * (1 - step) * distance, 0);
            weight[tap] = (float) step;
            change += step * step * distance;
        }
        tiles.blend(spectrum, mean, weight);
        return change;
    }

    /**
     * Writes the posterior mean {@code x + v / (v + noise) A^H (y - A x)}. Unlike Module B's, it keeps the leakage that
     * the pilots saw and the prior cannot express.
     */
    void posterior(double noise, DelaySupport support, float[] mean) {
        for (int tap = 0; tap < taps; tap++) {
            double prior = priorVariance(tap, noise);
            weight[tap] = (float) (support.activity(tap) * prior / (prior + noise));
        }
        correct(mean);
    }

    /** The error variance of {@code x}, summed over the taps. */
    double priorError(double noise) {
        double error = 0;
        for (int tap = 0; tap < taps; tap++) {
            error += priorVariance(tap, noise);
        }
        return error;
    }

    /** The error variance of the {@link #posterior} mean, summed over the taps: as measured, or as modelled if more. */
    double posteriorError(double noise, DelaySupport support) {
        double error = 0;
        for (int tap = 0; tap < taps; tap++) {
            double measured = priorVariance(tap, noise) - (1 - support.activity(tap)) * scatter(noise);
            double prior = credence(tap, noise) * Math.max(measured, support.extrinsicVariance(tap));
            double extrinsic = extrinsicVariance(prior, noise);
            error += prior * extrinsic / (prior + extrinsic);
        }
        return error;
    }

    /** The power that stands clear of the noise, summed over the taps. */
    double clearPower(double noise) {
        double clear = 0;
        for (int tap = 0; tap < taps; tap++) {
            clear += Math.max(power[tap] - noise - scatter(noise), 0);
        }
        return clear;
    }

    /** Near 0 for a tap whose power could be scatter, to which EM may still fit a faint channel; near 1 otherwise. */
    private double credence(int tap, double noise) {
        double excess = Math.max(power[tap] - noise, 0) / scatter(noise);
        return excess * excess / (excess * excess + 1);
    }

    /** Two standard errors of an empty tap's power. */
    private double scatter(double noise) {
        return 2 * noise / Math.sqrt(sensing.observed());
    }

    private double priorVariance(int tap, double noise) {
        return Math.max(residual[tap] - noise, 0);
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
        sensing.fft.inverse(mean);
    }

    private void measure(float[] against, double[] meanSquare) {
        tiles.residual(against, observations, sensing.frequencies.from, sensing.observed(), sums);
        for (int tap = 0; tap < taps; tap++) {
            meanSquare[tap] = (double) sums[tap] / sensing.observed();
        }
    }
}
